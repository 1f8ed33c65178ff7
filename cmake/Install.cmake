include(CMakePackageConfigHelpers)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/seesaw)
install(TARGETS seesaw EXPORT seesaw INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/seesaw TYPE INCLUDE)
install(EXPORT seesaw NAMESPACE seesaw:: FILE seesawTargets.cmake DESTINATION ${package_folder})
write_basic_package_version_file(seesawConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES cmake/seesawConfig.cmake ${PROJECT_BINARY_DIR}/seesawConfigVersion.cmake
        DESTINATION ${package_folder})
install(FILES README.md LICENSE TYPE DOC)
install(DIRECTORY docs examples TYPE DOC PATTERN build EXCLUDE)
# What the manual shows of the studies.
install(DIRECTORY results/reference results/networks DESTINATION ${CMAKE_INSTALL_DOCDIR}/results
        FILES_MATCHING PATTERN *.md PATTERN figure*.png PATTERN dimacs.csv)

if(NOT SEESAW_BUILD_COMMAND)
  return()
endif()

# The command finds this folder from its own place, so the installed tree can be moved.
set(resources ${CMAKE_INSTALL_DATADIR}/seesaw)
install(TARGETS seesaw_command)
install(DIRECTORY configs DESTINATION ${resources})
install(FILES data/catalogue.tsv data/known-sizes.tsv DESTINATION ${resources}/data)
install(DIRECTORY plots/seesaw_report DESTINATION ${resources}/plots PATTERN __pycache__ EXCLUDE)
if(NOT CMAKE_CROSSCOMPILING)
  install(FILES ${PROJECT_BINARY_DIR}/cli/seesaw.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  install(FILES ${PROJECT_BINARY_DIR}/cli/seesaw.bash RENAME seesaw
          DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_DIRECTORY ${PROJECT_BINARY_DIR})
set(CPACK_PACKAGE_CONTACT "The seesaw contributors")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "exact maximum k-plex solver and benchmark harness")
set(CPACK_PACKAGE_DESCRIPTION "The seesaw command, its report generator, and its C++ library.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# dpkg-shlibdeps cannot see the first two, which are loaded on first use.
set(CPACK_DEBIAN_PACKAGE_DEPENDS
    "libarchive13, libcurl4, ca-certificates, python3, python3-matplotlib, python3-jinja2")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "libtbb-dev, slurm-client")
include(CPack)
