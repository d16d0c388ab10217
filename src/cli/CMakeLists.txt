ebnf2svg_stage(ebnf2svg_cli ebnf2svg_document ebnf2svg_read CLI11::CLI11 nlohmann_json::nlohmann_json Threads::Threads)
target_compile_definitions(ebnf2svg_cli PRIVATE EBNF2SVG_VERSION="${PROJECT_VERSION}")
# These two are mostly a header-only library each; apart, they compile side by side with the rest.
set_source_files_properties(arguments.cpp json.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

add_executable(ebnf2svg main.cpp)
target_link_libraries(ebnf2svg PRIVATE ebnf2svg_cli ebnf2svg_warnings)
set_target_properties(ebnf2svg PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR} UNITY_BUILD OFF)
if(CMAKE_SYSTEM_NAME STREQUAL "Linux" AND NOT EBNF2SVG_SANITIZERS)
  # Loading the C++ library would be a sixth of the start-up. That is also why fmt is used from its headers.
  target_link_options(ebnf2svg PRIVATE -static-libstdc++ -static-libgcc)
endif()
