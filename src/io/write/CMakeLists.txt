target_sources(gsa_res PRIVATE csv.cpp csv_writer.cpp extras.cpp json.cpp layout.cpp numbers.cpp
  render.cpp staging.cpp text.cpp text_schedule.cpp unicode.cpp wording.cpp)
