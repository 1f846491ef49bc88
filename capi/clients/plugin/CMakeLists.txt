# A plugin with quatlane inside its own project. scripts/check-capi writes the other files, from the manual.
cmake_minimum_required(VERSION 3.20)
project(plugin LANGUAGES C CXX)
add_compile_options(-Wall -Wextra -Werror)
include(get_quatlane.cmake)

add_library(plugin MODULE manual.cpp)
target_link_libraries(plugin PRIVATE quatlane::static)
install(TARGETS plugin DESTINATION .)

add_library(character OBJECT character.c)
target_link_libraries(character PRIVATE quatlane::static)
