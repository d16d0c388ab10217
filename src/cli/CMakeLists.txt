ebnf2svg_stage(ebnf2svg_cli USES ebnf2svg_engine ebnf2svg_cairo ebnf2svg_installed_fonts CLI11::CLI11 nlohmann_json::nlohmann_json
                                 Threads::Threads)
target_compile_definitions(ebnf2svg_cli PRIVATE EBNF2SVG_VERSION="${PROJECT_VERSION}")
# These are mostly a header-only library each; apart, they compile side by side with the rest.
set_source_files_properties(arguments/arguments.cpp arguments/config_file.cpp input/request.cpp output/json.cpp
                            PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

# Only toml++'s headers are used: its shared library would be loaded by every run.
target_include_directories(ebnf2svg_cli SYSTEM PRIVATE $<TARGET_PROPERTY:tomlplusplus::tomlplusplus,INTERFACE_INCLUDE_DIRECTORIES>)

add_executable(ebnf2svg main.cpp)
target_link_libraries(ebnf2svg PRIVATE ebnf2svg_cli ebnf2svg_warnings)
set_target_properties(ebnf2svg PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR} UNITY_BUILD OFF)
if(CMAKE_SYSTEM_NAME STREQUAL "Linux" AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND NOT EBNF2SVG_SANITIZERS)
  # Loading the C++ library would be a good part of a short run. That is also why fmt is used from its headers.
  target_link_options(ebnf2svg PRIVATE -static-libstdc++ -static-libgcc -Wl,--gc-sections)
  # The shared uchardet would load it after all.
  find_library(EBNF2SVG_UCHARDET_ARCHIVE libuchardet.a HINTS ${uchardet_LIBRARY_DIRS})
  if(EBNF2SVG_UCHARDET_ARCHIVE)
    set_target_properties(PkgConfig::uchardet PROPERTIES INTERFACE_LINK_LIBRARIES ${EBNF2SVG_UCHARDET_ARCHIVE})
  endif()
endif()

find_package(mimalloc QUIET)
if(mimalloc_FOUND AND CMAKE_SYSTEM_NAME STREQUAL "Linux")
  add_library(ebnf2svg_allocator OBJECT allocator.cpp)
  target_link_libraries(ebnf2svg_allocator PUBLIC mimalloc PRIVATE ebnf2svg_warnings)
  # A sanitizer brings its own.
  if(NOT EBNF2SVG_SANITIZERS)
    target_link_libraries(ebnf2svg PRIVATE ebnf2svg_allocator)
  endif()
endif()
