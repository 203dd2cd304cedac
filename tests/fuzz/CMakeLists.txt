# The barest Weald, with no viewer, C++ or GDAL, taken by FetchContent as another project would. It is
# a project of its own since the fuzzer needs Clang. scripts/build-bare builds it, for scripts/fuzz
# and scripts/check-packages.
cmake_minimum_required(VERSION 3.25)
project(weald_fuzzer LANGUAGES C)

set(sanitizers address,undefined,float-cast-overflow)
add_compile_options(-O1 -g1 -fsanitize=fuzzer-no-link,${sanitizers} -fno-sanitize-recover=all)
add_compile_options(-Wno-pass-failed) # Instrumented loops cannot be vectorised.
set(WEALD_GDAL OFF CACHE BOOL "")
add_link_options(-fsanitize=${sanitizers})
include(FetchContent)
FetchContent_Declare(weald SOURCE_DIR ${CMAKE_CURRENT_SOURCE_DIR}/../..)
FetchContent_MakeAvailable(weald)

add_executable(count ../../docs/examples/count.c)
target_link_libraries(count weald::weald)

# GDAL is left out of the library, but the parser of virtual rasters needs its XML.
find_package(PkgConfig REQUIRED)
pkg_check_modules(gdal_xml REQUIRED IMPORTED_TARGET gdal)
add_executable(fuzzer programs/fuzzer.c parsers.c ../../src/gis/gdal/xml.c)
target_compile_options(fuzzer PRIVATE -UWEALD_GDAL -DWEALD_GDAL=1 -D_GNU_SOURCE)
target_include_directories(fuzzer PRIVATE ..)
target_link_libraries(fuzzer PRIVATE weald_internal PkgConfig::gdal_xml)
target_link_options(fuzzer PRIVATE -fsanitize=fuzzer,${sanitizers})
