target_sources(gsa_res PRIVATE csv.cpp csv_writer.cpp extras.cpp json.cpp layout.cpp numbers.cpp
  render.cpp staging.cpp text.cpp text_schedule.cpp unicode.cpp wording.cpp
  ${PROJECT_SOURCE_DIR}/src/solve/rank_sum.cpp)

add_subdirectory(../batch batch)
add_subdirectory(../report report)
