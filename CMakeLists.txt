cmake_minimum_required(VERSION 3.25)
project(ebnf2svg VERSION 1.0.0 DESCRIPTION "Railroad diagrams from grammars" LANGUAGES CXX)

find_package(Catch2 QUIET)
option(BUILD_TESTING "Build the tests" ${Catch2_FOUND})
option(EBNF2SVG_STRICT "Treat compiler warnings as errors" OFF)
option(EBNF2SVG_FUZZ "Build the libFuzzer targets (needs Clang)" OFF)
option(EBNF2SVG_ASSERTIONS "Check invariants, also in a release build" OFF)
set(EBNF2SVG_SANITIZERS "" CACHE STRING "For -fsanitize=, such as address,undefined")

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
# One translation unit for each stage builds several times faster, and lets the compiler inline across its files.
option(CMAKE_UNITY_BUILD "Compile each target as one file" ON)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)

find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
find_package(Iconv REQUIRED)
find_package(fmt REQUIRED)
find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(tomlplusplus REQUIRED)
foreach(module cairo-ft expat fontconfig fribidi gumbo harfbuzz harfbuzz-subset libdeflate librsvg-2.0 libutf8proc md4c
               uchardet)
  pkg_check_modules(${module} REQUIRED IMPORTED_TARGET ${module})
endforeach()

if(EBNF2SVG_SANITIZERS)
  add_compile_options(-fsanitize=${EBNF2SVG_SANITIZERS} -fno-sanitize-recover=all -fno-omit-frame-pointer -D_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=${EBNF2SVG_SANITIZERS})
endif()

if(EBNF2SVG_ASSERTIONS)
  add_compile_options(-UNDEBUG)
endif()

add_library(ebnf2svg_warnings INTERFACE)
# Members left out of a braced initialiser take their defaults on purpose.
target_compile_options(ebnf2svg_warnings INTERFACE -Wall -Wextra -Wconversion -Wno-sign-conversion
                       -Wno-missing-field-initializers $<$<BOOL:${EBNF2SVG_STRICT}>:-Werror>)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  # When it optimises, GCC 12 raises these inside std::variant and std::string for sound code.
  target_compile_options(ebnf2svg_warnings INTERFACE -Wno-maybe-uninitialized -Wno-restrict)
endif()

# A stage of the pipeline, linked with the stages and libraries that it USES. Without SOURCES it has all below this folder.
function(ebnf2svg_stage name)
  cmake_parse_arguments(PARSE_ARGV 1 stage "" "" "SOURCES;USES")
  if(stage_SOURCES)
    file(GLOB sources CONFIGURE_DEPENDS ${stage_SOURCES})
  else()
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  endif()
  list(FILTER sources EXCLUDE REGEX "/(main|allocator)\\.cpp$")
  add_library(${name} STATIC ${sources})
  target_include_directories(${name} PUBLIC ${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/src)
  target_link_libraries(${name} PUBLIC ${stage_USES} PRIVATE ebnf2svg_warnings)
  # In a unit this large, GCC's allowance for inlining runs out before it reaches the smallest helpers.
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND name MATCHES "grammar|read|flow|layout|render")
    target_compile_options(${name} PRIVATE --param=inline-unit-growth=200)
  endif()
  if(EBNF2SVG_FUZZ AND name MATCHES "grammar|read|write|flow|analysis|layout|document|engine")
    target_compile_options(${name} PRIVATE -fsanitize=fuzzer-no-link)
  endif()
endfunction()

foreach(folder src/grammar src/on_demand src/read src/write src/flow src/analysis fonts layout render src/document
               src/engine src/cli src/plugins)
  add_subdirectory(${folder})
endforeach()

add_subdirectory(tools/packaging)
if(BUILD_TESTING)
  enable_testing()
  add_subdirectory(tests)
endif()
if(EBNF2SVG_FUZZ)
  add_subdirectory(tests/fuzz)
endif()
