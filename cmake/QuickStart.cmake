# Many solves take a few milliseconds, and loading the shared libstdc++ and TBB would be half of
# that. So the command links libstdc++ statically, and loads TBB, which has no static build, on the
# first call into it. Where this cannot be done the command is linked in the ordinary way.
option(SEESAW_QUICK_START "Link libstdc++ statically and load TBB on first use" ON)

function(seesaw_start_quickly target)
  target_link_options(${target} PRIVATE LINKER:--as-needed)
  if(NOT SEESAW_QUICK_START OR SEESAW_SANITIZE OR CMAKE_CXX_FLAGS MATCHES "-fsanitize"
     OR NOT CMAKE_SYSTEM_PROCESSOR STREQUAL "x86_64" OR NOT CMAKE_SIZEOF_VOID_P EQUAL 8)
    return()
  endif()
  include(CheckLinkerFlag)
  check_linker_flag(CXX -static-libstdc++ SEESAW_HAVE_STATIC_LIBSTDCXX)
  get_target_property(library TBB::tbb LOCATION)
  execute_process(COMMAND ${CMAKE_NM} --dynamic --defined-only ${library}
                  OUTPUT_VARIABLE symbols ERROR_QUIET)
  string(REGEX MATCHALL " T _ZN3tbb[A-Za-z0-9_]+" functions "${symbols}")
  if(NOT SEESAW_HAVE_STATIC_LIBSTDCXX OR NOT functions OR NOT library MATCHES "\\.so\\.[0-9]+")
    return()
  endif()
  string(REGEX REPLACE "(\\.so\\.[0-9]+).*" "\\1" library ${library})
  get_filename_component(library_name ${library} NAME)
  string(REPLACE " T " "  stub " stubs "${functions}")
  string(REPLACE ";" "\n" stubs "${stubs}")
  configure_file(${PROJECT_SOURCE_DIR}/cmake/tbb_stubs.cpp.in tbb_stubs.cpp @ONLY)
  target_sources(${target} PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/tbb_stubs.cpp)
  # Exceptions pass through TBB, which brings the shared libstdc++. So both sides must use one
  # unwinder, the shared libgcc, and one record of the exceptions in flight, which we export.
  target_link_options(${target} PRIVATE -static-libstdc++ -shared-libgcc LINKER:--gc-sections
                      LINKER:--export-dynamic-symbol=__cxa_get_globals
                      LINKER:--export-dynamic-symbol=__cxa_get_globals_fast)
  # A fixed address saves relocating some 70 kB of tables on each start.
  target_link_options(${target} PRIVATE -no-pie)
endfunction()
