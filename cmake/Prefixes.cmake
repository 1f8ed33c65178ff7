# Lets the programs find libraries that lie under a prefix of their own, as those of modules, conda
# and Spack do, even where the environment is not set up, as on a compute node.

cmake_path(CONVERT "$ENV{CMAKE_PREFIX_PATH}" TO_CMAKE_PATH_LIST prefixes)
list(PREPEND prefixes ${CMAKE_PREFIX_PATH})
# CMake remembers the libraries that it found, so their prefixes must be remembered too.
list(APPEND prefixes ${SEESAW_PREFIXES})
list(REMOVE_DUPLICATES prefixes)
set(SEESAW_PREFIXES "${prefixes}" CACHE INTERNAL "Every prefix that this build has been given")

set(library_folders "")
foreach(prefix IN LISTS prefixes)
  foreach(folder lib/${CMAKE_LIBRARY_ARCHITECTURE} lib64 lib)
    file(REAL_PATH "${prefix}/${folder}" folder)
    file(GLOB libraries "${folder}/*.so.*")
    if(libraries)
      list(APPEND library_folders "${folder}")
    endif()
  endforeach()
endforeach()

# A compiler from a module brings a C++ library that is newer than the system's.
execute_process(COMMAND ${CMAKE_CXX_COMPILER} -print-file-name=libstdc++.so.6
                OUTPUT_VARIABLE runtime OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
if(IS_ABSOLUTE "${runtime}")
  get_filename_component(runtime "${runtime}" REALPATH)
  cmake_path(GET runtime PARENT_PATH folder)
  list(PREPEND library_folders "${folder}")
endif()

list(FILTER library_folders EXCLUDE REGEX "^(/usr)?/lib(64)?(/${CMAKE_LIBRARY_ARCHITECTURE})?$")
list(REMOVE_DUPLICATES library_folders)
if(library_folders AND NOT CMAKE_CROSSCOMPILING)
  list(APPEND CMAKE_INSTALL_RPATH ${library_folders})
  set(CMAKE_INSTALL_RPATH_USE_LINK_PATH ON)
  # CMake would otherwise pad the path with an empty entry, which means the current folder.
  set(CMAKE_BUILD_WITH_INSTALL_RPATH ON)
  # This makes it an RPATH. A RUNPATH would not hold for what those libraries need in their turn.
  add_link_options(LINKER:--disable-new-dtags)
endif()
