function(sources_in variable)
  list(TRANSFORM ARGN REPLACE ".+" "${PROJECT_SOURCE_DIR}/src/\\0/*.c" OUTPUT_VARIABLE patterns)
  file(GLOB_RECURSE found CONFIGURE_DEPENDS ${patterns})
  set(${variable} ${found} PARENT_SCOPE)
endfunction()

# Everything that needs no display, with all its symbols: for the program and the tests.
find_package(Threads REQUIRED)
pkg_check_modules(stb REQUIRED IMPORTED_TARGET GLOBAL stb)
pkg_check_modules(cjson REQUIRED IMPORTED_TARGET GLOBAL libcjson)
pkg_check_modules(jpeg REQUIRED IMPORTED_TARGET libjpeg)
pkg_check_modules(png REQUIRED IMPORTED_TARGET GLOBAL libpng)
pkg_check_modules(inih REQUIRED IMPORTED_TARGET inih)
pkg_check_modules(utf8proc REQUIRED IMPORTED_TARGET libutf8proc)
find_library(CSV_LIBRARY csv REQUIRED)
find_library(EXR_LIBRARY tinyexr REQUIRED)

sources_in(library_sources platform core gis terrain species scatter forest project tree physics
           scene graph lod figures export)
if(NOT WEALD_GDAL)
  list(FILTER library_sources EXCLUDE REGEX "/src/gis/gdal/[^/]*$")
endif()
sources_in(platform_sources platform)
set_property(SOURCE ${platform_sources} PROPERTY COMPILE_DEFINITIONS _GNU_SOURCE)
add_library(weald_internal STATIC ${library_sources})
set_target_properties(weald_internal PROPERTIES POSITION_INDEPENDENT_CODE ON
                                                C_VISIBILITY_PRESET hidden)
target_compile_options(weald_internal PRIVATE -fopenmp-simd -fno-semantic-interposition -Wno-psabi)
target_include_directories(weald_internal PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_definitions(weald_internal PUBLIC WEALD_GDAL=$<BOOL:${WEALD_GDAL}>
                                                 WEALD_VERSION="${PROJECT_VERSION}")
target_link_libraries(weald_internal
                      PUBLIC m PkgConfig::stb PkgConfig::cjson
                      PRIVATE Threads::Threads ${CSV_LIBRARY} PkgConfig::inih
                              PkgConfig::utf8proc
                              PkgConfig::jpeg PkgConfig::png ${EXR_LIBRARY} ${CMAKE_DL_LIBS})
if(WEALD_GDAL)
  pkg_check_modules(gdal REQUIRED IMPORTED_TARGET GLOBAL gdal hdf5)
  target_link_libraries(weald_internal PUBLIC PkgConfig::gdal)
endif()

# An installation can be moved, since it finds its data by relative paths.
file(RELATIVE_PATH program_to_data ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_DATADIR}/weald)
file(RELATIVE_PATH library_to_data ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_DATADIR}/weald)
set_property(SOURCE core/shipped.c PROPERTY COMPILE_DEFINITIONS
             WEALD_PROGRAM_TO_DATA="${program_to_data}" WEALD_LIBRARY_TO_DATA="${library_to_data}"
             WEALD_SOURCE_FOLDER="${PROJECT_SOURCE_DIR}")

# libweald: the same code, showing only what the public headers declare.
foreach(header weald.h weald_error.h weald_graph.h)
  configure_file(${header} ${PROJECT_BINARY_DIR}/include/${header} COPYONLY)
endforeach()
add_library(weald_shared SHARED $<TARGET_OBJECTS:weald_internal>)
add_library(weald::weald ALIAS weald_shared)
target_link_libraries(weald_shared PRIVATE weald_internal)
# It stays mapped when it is unloaded, since idle threads may still be in its code.
target_link_options(weald_shared PRIVATE LINKER:-z,nodelete
                    LINKER:--version-script=${PROJECT_SOURCE_DIR}/packaging/weald.map)
target_include_directories(weald_shared INTERFACE
                           $<BUILD_INTERFACE:${PROJECT_BINARY_DIR}/include>
                           $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
# The soname rises with each release in which a public struct has grown.
set_target_properties(weald_shared PROPERTIES OUTPUT_NAME weald EXPORT_NAME weald
                      VERSION ${PROJECT_VERSION} SOVERSION 1)

# The program. Without the viewer, cli/headless.c stands in for the commands that draw.
sources_in(cli_sources bench cli)
set(drawing_files cli/view cli/render cli/frame_sequence cli/args/render_args cli/args/model_args
    bench/batching bench/frames bench/edits)
if(WEALD_VIEWER)
  add_subdirectory(viewer)
else()
  list(JOIN drawing_files "|" names)
  list(FILTER cli_sources EXCLUDE REGEX "/(${names})\\.c$")
  list(APPEND cli_sources viewer/studio/stage.c)
endif()
add_executable(weald_cli ${cli_sources})
target_link_libraries(weald_cli PRIVATE weald_internal $<TARGET_NAME_IF_EXISTS:weald_viewer>)
target_compile_definitions(weald_cli PRIVATE WEALD_VIEWER=$<BOOL:${WEALD_VIEWER}>)
# Exports let a user's model, a shared library, call back into the program.
set_target_properties(weald_cli PROPERTIES OUTPUT_NAME weald ENABLE_EXPORTS ON
                                           RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
