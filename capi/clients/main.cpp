#include "check.hpp"

int main() {
    check_batches();
    check_characters();
    std::puts("passed");
}
