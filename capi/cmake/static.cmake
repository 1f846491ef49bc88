# The static library: one object, which seal.cmake makes from Rust's archive.

# The compiler runs the linker, so it needs the flags that choose the machine and the linker. It gets no
# others, because a sanitizer's or a profiler's would bring their run-time libraries into the object.
separate_arguments(flags NATIVE_COMMAND "${CMAKE_C_FLAGS} ${CMAKE_EXE_LINKER_FLAGS}")
get_directory_property(directory_flags COMPILE_OPTIONS)
string(REPLACE ";-target;" ";--target=" flags ";${flags};${directory_flags}")
list(FILTER flags INCLUDE REGEX "^(-m|-B.|-E[BL]$|--target=|-fuse-ld=|--ld-path=)")
list(FILTER flags EXCLUDE REGEX "^-m(llvm|windows|console|unicode|dll)$")
if(CMAKE_C_COMPILER_TARGET AND CMAKE_C_COMPILE_OPTIONS_TARGET)
    list(PREPEND flags "${CMAKE_C_COMPILE_OPTIONS_TARGET}${CMAKE_C_COMPILER_TARGET}")
endif()
# GNU ld sorts a merged unwind table even in a partial link, and leaves its relocations where they were. Unmerged,
# each object's table is already in order.
if(WIN32)
    list(APPEND flags -Wl,--unique=.pdata)
endif()
separate_arguments(first_arguments NATIVE_COMMAND "${CMAKE_C_COMPILER_ARG1}")
set(driver "${CMAKE_C_COMPILER}" ${first_arguments} ${flags})

set(object "${PROJECT_BINARY_DIR}/quatlane${CMAKE_C_OUTPUT_EXTENSION}")
configure_file(cmake/seal.cmake.in seal.cmake @ONLY)
add_custom_command(OUTPUT "${object}" COMMAND "${CMAKE_COMMAND}" -P "${PROJECT_BINARY_DIR}/seal.cmake"
    DEPENDS "${archive}" "${PROJECT_BINARY_DIR}/seal.cmake" VERBATIM)
set_source_files_properties("${object}" PROPERTIES EXTERNAL_OBJECT ON)
add_library(quatlane_static STATIC "${object}")
add_dependencies(quatlane_static quatlane_rust)
set_target_properties(quatlane_static PROPERTIES EXPORT_NAME static)

# A plugin would otherwise export every function, and so keep them all. A program's link is left as it is.
if(hosted)
    set(for_plugins LINKER:--gc-sections "LINKER:--exclude-libs=$<TARGET_FILE_NAME:quatlane_static>")
    foreach(option IN LISTS for_plugins)
        target_link_options(quatlane_static INTERFACE "$<$<NOT:$<STREQUAL:$<TARGET_PROPERTY:TYPE>,EXECUTABLE>>:${option}>")
    endforeach()
endif()
