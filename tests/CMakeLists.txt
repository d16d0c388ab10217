find_package(Catch2 REQUIRED)
find_package(Python3 REQUIRED COMPONENTS Interpreter)
include(Catch)

file(GLOB sources CONFIGURE_DEPENDS */*.cpp)
list(FILTER sources EXCLUDE REGEX "/tests/(fuzz|standalone)/[^/]*$")
add_executable(ebnf2svg_tests ${sources})
target_link_libraries(ebnf2svg_tests PRIVATE ebnf2svg_cli Catch2::Catch2 PkgConfig::librsvg-2.0)
target_compile_definitions(ebnf2svg_tests PRIVATE EBNF2SVG_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
# Optimising thousands of assertions takes far longer than running them.
target_compile_options(ebnf2svg_tests PRIVATE -O0)
set_source_files_properties(support/main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
catch_discover_tests(ebnf2svg_tests PROPERTIES ENVIRONMENT
                     LSAN_OPTIONS=suppressions=${CMAKE_CURRENT_SOURCE_DIR}/library-leaks.txt:print_suppressions=0)

# With every object of the engine in it, so that none can hide a call.
# It compiles fonts/ again, to link HarfBuzz and so need no loader.
file(GLOB font_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/fonts/*.cpp)
add_executable(ebnf2svg_engine_only standalone/engine_only.cpp ${font_sources})
target_link_libraries(ebnf2svg_engine_only PRIVATE $<LINK_LIBRARY:WHOLE_ARCHIVE,ebnf2svg_engine> PkgConfig::harfbuzz-subset
                      PkgConfig::fribidi)

# For tools/check-generators.
add_executable(ebnf2svg_print_rules standalone/print_rules.cpp)
target_link_libraries(ebnf2svg_print_rules PRIVATE ebnf2svg_read ebnf2svg_flow nlohmann_json::nlohmann_json)
target_compile_options(ebnf2svg_print_rules PRIVATE -O0)
set_target_properties(ebnf2svg_print_rules PROPERTIES UNITY_BUILD OFF)

# What only a whole process can show: signals, resource limits, git, and the installed product.
if(NOT EBNF2SVG_SANITIZERS)
  file(GLOB scripts CONFIGURE_DEPENDS system/test_*.py)
  foreach(script ${scripts})
    cmake_path(GET script STEM name)
    add_test(NAME system/${name} COMMAND Python3::Interpreter -B ${script})
    set_tests_properties(system/${name} PROPERTIES ENVIRONMENT
                         "EBNF2SVG=$<TARGET_FILE:ebnf2svg>;EBNF2SVG_ENGINE_ONLY=$<TARGET_FILE:ebnf2svg_engine_only>")
  endforeach()
endif()
