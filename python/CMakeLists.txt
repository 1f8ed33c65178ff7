find_package(Python 3.9 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.10 CONFIG REQUIRED)

pybind11_add_module(seesaw_python NO_EXTRAS src/arrays.cpp src/groups.cpp src/module.cpp
                    src/tables.cpp)
target_include_directories(seesaw_python PRIVATE ${PROJECT_SOURCE_DIR})
target_compile_definitions(seesaw_python PRIVATE SEESAW_VERSION="${PROJECT_VERSION}")
target_link_libraries(seesaw_python PRIVATE seesaw)
# Another extension may hold another release of the library.
target_link_options(seesaw_python PRIVATE LINKER:--exclude-libs,ALL)
# The bindings are slow to optimise, and no time is spent in them.
set_source_files_properties(src/groups.cpp src/module.cpp
                            PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O1>)

# With links to the sources beside the module, PYTHONPATH=build/python imports the package.
set(package ${CMAKE_CURRENT_BINARY_DIR}/seesaw_kplex)
set_target_properties(seesaw_python PROPERTIES OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY ${package})
file(MAKE_DIRECTORY ${package})
file(GLOB sources CONFIGURE_DEPENDS seesaw_kplex/*.py)
foreach(source IN LISTS sources)
  cmake_path(GET source FILENAME name)
  file(CREATE_LINK ${source} ${package}/${name} SYMBOLIC)
endforeach()
