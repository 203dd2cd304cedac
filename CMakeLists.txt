cmake_minimum_required(VERSION 3.25)
project(weald VERSION 0.1.0 DESCRIPTION "A forest simulator" LANGUAGES C CXX)

option(WEALD_GDAL "Read and write GIS rasters through GDAL" ON)
option(WEALD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(WEALD_STRICT "Treat warnings as errors" OFF)
option(WEALD_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)

set(CMAKE_C_STANDARD 17)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
# Assertions stay on: they guard calls, not inner loops.
set(CMAKE_C_FLAGS_RELEASE "-O2 -g1")

add_compile_definitions(_GNU_SOURCE)
# Without fused multiply-add, one seed gives one forest on every machine.
add_compile_options(-ffp-contract=off -fno-math-errno)
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion -Wformat=2
                    -Wundef -Wvla "$<$<COMPILE_LANGUAGE:C>:-Wstrict-prototypes;-Wmissing-prototypes>")
if(WEALD_STRICT)
  add_compile_options(-Werror)
endif()
if(WEALD_SANITIZE)
  set(sanitizers -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all)
  add_compile_options(${sanitizers} -fno-omit-frame-pointer)
  add_link_options(${sanitizers})
endif()

find_package(PkgConfig REQUIRED)
add_subdirectory(src)
if(WEALD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
