# The shared library: Rust's archive, linked with a list of the functions to export.

# A C file makes the compiler link its run-time library. The header is enough for that.
file(CONFIGURE OUTPUT quatlane.c CONTENT "#include <quatlane.h>\n")
add_library(quatlane_shared SHARED "${PROJECT_BINARY_DIR}/quatlane.c")
add_dependencies(quatlane_shared quatlane_rust)
target_link_libraries(quatlane_shared PRIVATE "${archive}")
set_target_properties(quatlane_shared PROPERTIES EXPORT_NAME quatlane VERSION ${PROJECT_VERSION} SOVERSION 0
    WINDOWS_EXPORT_ALL_SYMBOLS OFF)

# Nothing in the library calls these functions, so -u, or the .def file, asks the linker for each.
if(WIN32)
    list(JOIN functions "\n" names)
    file(CONFIGURE OUTPUT quatlane.def CONTENT "EXPORTS\n@names@\n")
    target_sources(quatlane_shared PRIVATE "${PROJECT_BINARY_DIR}/quatlane.def")
    target_compile_definitions(quatlane_shared INTERFACE QL_DLL)
elseif(APPLE)
    list(TRANSFORM functions PREPEND "LINKER:-u,_" OUTPUT_VARIABLE wanted)
    target_link_options(quatlane_shared PRIVATE ${wanted} "LINKER:-exported_symbol,_ql_*" LINKER:-dead_strip)
else()
    list(TRANSFORM functions PREPEND "LINKER:-u," OUTPUT_VARIABLE wanted)
    file(CONFIGURE OUTPUT quatlane.map CONTENT "{ global: ql_*; local: *; };\n")
    target_link_options(quatlane_shared PRIVATE ${wanted} "LINKER:--version-script=${PROJECT_BINARY_DIR}/quatlane.map"
        LINKER:--gc-sections)
endif()
# Otherwise a DLL of MinGW's would have to ship beside this one.
if(MINGW)
    target_link_options(quatlane_shared PRIVATE -static-libgcc)
endif()
# Rust's own library comes with megabytes of debug information.
if(MINGW OR NOT WIN32)
    target_link_options(quatlane_shared PRIVATE LINKER:-S)
endif()
