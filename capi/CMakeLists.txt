cmake_minimum_required(VERSION 3.20)
project(quatlane VERSION 0.1.2 DESCRIPTION "Fast quaternions with the same bits on every machine" LANGUAGES C)
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

if(APPLE OR WIN32)
    message(FATAL_ERROR "quatlane's C library needs an ELF toolchain, to hide Rust's own symbols")
endif()

if(CMAKE_SYSTEM_NAME STREQUAL "Generic")
    set(hosted OFF)
else()
    set(hosted ON)
endif()
option(QUATLANE_HEAP "Include rigs and skins, which need malloc" ${hosted})
set(QUATLANE_RUST_TARGET "" CACHE STRING "Rust's name for the target, such as thumbv7em-none-eabihf")
if(CMAKE_CROSSCOMPILING AND NOT QUATLANE_RUST_TARGET)
    message(FATAL_ERROR "Set QUATLANE_RUST_TARGET to cross-compile")
endif()
find_program(QUATLANE_CARGO cargo HINTS "$ENV{HOME}/.cargo/bin" REQUIRED NO_CMAKE_FIND_ROOT_PATH)

# Always optimised, whatever the build type: unoptimised kernels are a hundred times slower.
set(cargo_options --locked --release --target-dir "${PROJECT_BINARY_DIR}/rust")
if(QUATLANE_RUST_TARGET)
    list(APPEND cargo_options --target ${QUATLANE_RUST_TARGET})
endif()
if(NOT QUATLANE_HEAP)
    list(APPEND cargo_options --no-default-features)
endif()
cmake_path(SET archive NORMALIZE "${PROJECT_BINARY_DIR}/rust/${QUATLANE_RUST_TARGET}/release/libquatlane_capi.a")
add_custom_target(quatlane_rust
    COMMAND "${QUATLANE_CARGO}" build ${cargo_options}
    WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}" BYPRODUCTS "${archive}" USES_TERMINAL VERBATIM)

set(object "${PROJECT_BINARY_DIR}/quatlane.o")
add_custom_command(OUTPUT "${object}"
    COMMAND "${CMAKE_COMMAND}" "-DARCHIVE=${archive}" "-DOBJECT=${object}" "-DHEADER=${PROJECT_SOURCE_DIR}/include/quatlane.h"
        "-DLINKER=${CMAKE_LINKER}" "-DOBJCOPY=${CMAKE_OBJCOPY}" -P "${PROJECT_SOURCE_DIR}/cmake/seal.cmake"
    DEPENDS "${archive}" include/quatlane.h cmake/seal.cmake VERBATIM)
add_custom_target(quatlane_object DEPENDS "${object}")
add_dependencies(quatlane_object quatlane_rust)

add_library(quatlane_static STATIC "${object}")
set(libraries quatlane_static)
set_target_properties(quatlane_static PROPERTIES EXPORT_NAME static)
if(hosted)
    add_library(quatlane_shared SHARED "${object}")
    list(APPEND libraries quatlane_shared)
    set_target_properties(quatlane_shared PROPERTIES EXPORT_NAME quatlane VERSION ${PROJECT_VERSION} SOVERSION 0)
    target_link_options(quatlane_shared PRIVATE LINKER:--gc-sections LINKER:--no-undefined)
else()
    set_target_properties(quatlane_static PROPERTIES EXPORT_NAME quatlane)
endif()
foreach(library IN LISTS libraries)
    add_dependencies(${library} quatlane_object)
    set_target_properties(${library} PROPERTIES OUTPUT_NAME quatlane LINKER_LANGUAGE C)
    target_include_directories(${library} INTERFACE
        "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>" "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>")
    get_target_property(name ${library} EXPORT_NAME)
    add_library(quatlane::${name} ALIAS ${library})
endforeach()

# The paths in quatlane.pc are relative to it, so that `cmake --install --prefix` works.
file(RELATIVE_PATH to_include "${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig" "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
configure_file(cmake/quatlane.pc.in quatlane.pc @ONLY)
write_basic_package_version_file(quatlaneConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(TARGETS ${libraries} EXPORT quatlane)
install(EXPORT quatlane FILE quatlaneConfig.cmake NAMESPACE quatlane:: DESTINATION "${CMAKE_INSTALL_LIBDIR}/cmake/quatlane")
install(FILES "${PROJECT_BINARY_DIR}/quatlaneConfigVersion.cmake" DESTINATION "${CMAKE_INSTALL_LIBDIR}/cmake/quatlane")
install(FILES "${PROJECT_BINARY_DIR}/quatlane.pc" DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")
install(FILES include/quatlane.h TYPE INCLUDE)
