target_sources(gsa_res PRIVATE clp.cpp conflict_text.cpp context.cpp feasibility.cpp formulation.cpp
  linear_program.cpp linearization_point.cpp most_storage.cpp network_simplex.cpp optimal_face.cpp
  outflow_columns.cpp outflow_value.cpp phase_one.cpp plant.cpp readout.cpp refinement.cpp
  relaxation.cpp remedies.cpp storage_columns.cpp storage_paths.cpp tightening.cpp trust_region.cpp
  value_pieces.cpp)
