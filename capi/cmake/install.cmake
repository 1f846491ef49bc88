# Installs the libraries, the header, a CMake package and quatlane.pc.
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

# The paths in quatlane.pc are relative to it, so that `cmake --install --prefix` works.
file(RELATIVE_PATH to_include "${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig" "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
configure_file(cmake/quatlane.pc.in quatlane.pc @ONLY)
write_basic_package_version_file(quatlaneConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(TARGETS ${libraries} EXPORT quatlane INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
install(EXPORT quatlane FILE quatlaneConfig.cmake NAMESPACE quatlane:: DESTINATION "${CMAKE_INSTALL_LIBDIR}/cmake/quatlane")
install(FILES "${PROJECT_BINARY_DIR}/quatlaneConfigVersion.cmake" DESTINATION "${CMAKE_INSTALL_LIBDIR}/cmake/quatlane")
install(FILES "${PROJECT_BINARY_DIR}/quatlane.pc" DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")
install(FILES include/quatlane.h TYPE INCLUDE)
