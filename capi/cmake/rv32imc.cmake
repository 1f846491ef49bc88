# A toolchain file for a 32-bit RISC-V core with no FPU, such as the ESP32-C3's.
set(CMAKE_SYSTEM_NAME Generic)
set(CMAKE_SYSTEM_PROCESSOR riscv32)
set(CMAKE_C_COMPILER riscv64-unknown-elf-gcc)
set(CMAKE_C_FLAGS_INIT "-march=rv32imc -mabi=ilp32")
set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
set(QUATLANE_RUST_TARGET riscv32imc-unknown-none-elf CACHE STRING "")
