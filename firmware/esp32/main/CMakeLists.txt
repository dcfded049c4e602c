set(core "${CMAKE_CURRENT_LIST_DIR}/../../core")
file(GLOB_RECURSE core_sources "${core}/*.c")
set(sources main.c sensor_bus.c wifi.c ${core_sources})
if(CONFIG_GLOVE_RECOGNITION)
  list(APPEND sources model.c)
endif()

idf_component_register(SRCS ${sources} PRIV_INCLUDE_DIRS "${core}")

# No fused multiply-adds, so that a board rounds as the tested build does.
target_compile_options(${COMPONENT_LIB} PRIVATE -ffp-contract=off)
