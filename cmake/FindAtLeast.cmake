# Finds a package of this version or any later one. Given a version, find_package lets the package
# refuse on behalf of its later releases, as Eigen 5 does when it is asked for 3.4.
macro(seesaw_find_at_least package version)
  find_package(${package} REQUIRED ${ARGN})
  if(${package}_VERSION AND ${package}_VERSION VERSION_LESS ${version})
    message(FATAL_ERROR "seesaw needs ${package} ${version} or later, but found "
                        "${${package}_VERSION} in ${${package}_DIR}.")
  endif()
endmacro()
