# An engine that uses the installed package. scripts/check-capi builds a copy of this folder.
cmake_minimum_required(VERSION 3.20)
project(engine LANGUAGES CXX)
find_package(quatlane 0.1 REQUIRED)

set(CMAKE_CXX_STANDARD 11)
set(CMAKE_CXX_EXTENSIONS OFF)
add_compile_options(-Wall -Wextra -Werror -pedantic ${SANITIZE})
add_link_options(${SANITIZE})
add_library(checks OBJECT batches.cpp characters.cpp layers.cpp)
target_include_directories(checks PRIVATE $<TARGET_PROPERTY:quatlane::quatlane,INTERFACE_INCLUDE_DIRECTORIES>)

foreach(library quatlane static)
    add_executable(with_${library} main.cpp)
    target_link_libraries(with_${library} checks quatlane::${library})
endforeach()
