target_sources(gsa_res PRIVATE conflicts.cpp demand.cpp feasibility.cpp linearization_point.cpp formulation.cpp
  linear_program.cpp network_simplex.cpp outflow_value.cpp plant.cpp readout.cpp refinement.cpp relaxation.cpp
  storage_paths.cpp subsystem.cpp tightening.cpp phase_one.cpp)
