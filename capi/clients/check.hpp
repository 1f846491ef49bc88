#pragma once
#include <cstdio>
#include <cstdlib>

#define CHECK(condition) ((condition) ? void() : (std::printf("FAILED %s:%d: %s\n", __FILE__, __LINE__, #condition), std::exit(1)))

void check_batches();
void check_characters();
// Returns a digest of the matrices and places that it made, to compare between toolchains.
unsigned check_layers();
