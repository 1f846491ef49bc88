#include "check.hpp"
#include <quatlane.h>

int main() {
    // Only this file is compiled with each library's own definitions, so on Windows this call is imported.
    CHECK(ql_length({0, 3, 0, 4}) == 5);
    check_batches();
    check_characters();
    std::printf("passed, with frames of digest %08x\n", check_layers());
}
