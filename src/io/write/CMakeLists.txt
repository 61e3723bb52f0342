target_sources(gsa_res PRIVATE argument_check.cpp csv.cpp csv_writer.cpp derived_series.cpp json.cpp
  layout.cpp numbers.cpp render.cpp staging.cpp text.cpp text_schedule.cpp unicode.cpp wording.cpp)
