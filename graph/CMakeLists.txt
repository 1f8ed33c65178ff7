file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
target_sources(seesaw PRIVATE ${sources})

find_package(EXPAT REQUIRED)
find_package(ZLIB REQUIRED)
target_link_libraries(seesaw PRIVATE EXPAT::EXPAT ZLIB::ZLIB ${CMAKE_DL_LIBS})

# Only the header: libarchive is loaded when a file needs it.
find_path(SEESAW_archive_INCLUDE_DIR archive.h REQUIRED)
target_include_directories(seesaw SYSTEM PRIVATE ${SEESAW_archive_INCLUDE_DIR})
