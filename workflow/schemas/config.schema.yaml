$schema: "https://json-schema.org/draft/2020-12/schema"
description: The keys of config.yaml. The defaults complete a config that leaves keys out.

$defs:
  count: &count {type: integer, minimum: 1, maximum: 1000000000}
  repeats: &repeats {<<: *count, minimum: 2}
  n: &n {type: integer, minimum: 2, maximum: 100000000}
  members: &members {<<: *count, minimum: 1000}
  share: &share {type: number, exclusiveMinimum: 0, maximum: 1}
  y: &y {type: number, minimum: 0, maximum: 10}
  degree: &degree {type: number, exclusiveMinimum: 0}
  theory_degree: &theory_degree {<<: *degree, maximum: 1000}
  above_e: &above_e {type: number, minimum: 2.72, maximum: 1000}
  list: &list {type: array, minItems: 1}
  y_values: &y_values {<<: *list, items: *y}
  degrees: &degrees {<<: *list, items: *degree}
  theory_degrees: &theory_degrees {<<: *list, items: *theory_degree}
  degrees_below_e: &degrees_below_e {<<: *list, items: {<<: *degree, maximum: 2.718}}
  section: &section {type: object, additionalProperties: false}
  sizes: &sizes
    <<: *list
    items: {<<: *section, required: [n, samples], properties: {n: *n, samples: *count}}
  several_sizes: &several_sizes
    type: array
    minItems: 2
    items: {<<: *section, required: [n, samples], properties: {n: *n, samples: *repeats}}

<<: *section
properties:
  mean_degrees: {<<: *theory_degrees, default: [2.8, 3, 4, 5, 6, 7, 8, 9, 10]}
  seed: {type: integer, minimum: 0, default: 1}
  graphs: {type: array, items: {type: string, minLength: 1}, default: []}
  run_name:
    type: string
    default: ""
    pattern: '^(?!(published|tables|figures|parts|graphs|logs|benchmarks)$)[A-Za-z0-9_-]{0,50}$'
    description: letters, digits, - and _, and not the name of a folder that results/ already uses
  population:
    <<: *section
    properties:
      size: {<<: *members, default: 1000000}
      sweeps: {<<: *count, default: 1200}
  table1:
    <<: *section
    properties:
      n: {<<: *n, default: 5000}
      samples: {<<: *repeats, default: 20}
      y: {<<: *y, default: 2}
  wp_convergence:
    <<: *section
    properties:
      mean_degrees: {<<: *degrees, default: [2, 2.2, 2.4, 2.6, 2.8, 2.9, 3, 3.2, 3.6, 4]}
      sizes:
        <<: *sizes
        default: [{n: 250, samples: 10000}, {n: 1000, samples: 3000}, {n: 4000, samples: 1000}]
      max_sweeps: {<<: *count, default: 1000}
      converged_share: {<<: *share, default: 0.99}
  wp_exactness:
    <<: *section
    properties:
      mean_degrees: {<<: *degrees_below_e, default: [1, 1.5, 2, 2.3, 2.6]}
      sizes:
        <<: *sizes
        default: [{n: 1000, samples: 200}, {n: 10000, samples: 40}, {n: 100000, samples: 10}]
  wp_bugs:
    <<: *section
    properties:
      mean_degrees: {<<: *degrees_below_e, default: [0.5, 1, 1.5, 2, 2.3]}
      n: {<<: *n, default: 200000}
      samples: {<<: *repeats, default: 12}
      bug_fraction: {<<: *share, default: 0.002}
  sp_trajectories:
    <<: *section
    properties:
      n: {<<: *n, default: 50000}
      mean_degree: {<<: *degree, default: 10}
      fixed_y: {<<: *y_values, default: [0, 0.5, 1, 2, 2.5, 3]}
      adaptive_y: {<<: *y_values, default: [3.5]}
      y_factor: {type: number, exclusiveMinimum: 0, exclusiveMaximum: 1, default: 0.9}
      max_sweeps: {<<: *count, default: 100}
      fraction: {<<: *share, default: 0.002}
      rule: {type: string, enum: [cover, uncover, polarised], default: cover}
  sp_first_estimate:
    <<: *section
    properties:
      y_values:
        <<: *y_values
        default: [0, 0.25, 0.5, 0.75, 1, 1.25, 1.5, 1.75, 2, 2.25, 2.4, 2.5, 2.6, 2.7, 2.8, 2.9, 3]
  selection_rules:
    <<: *section
    properties:
      mean_degrees: {<<: *degrees, default: [4, 10]}
      n: {<<: *n, default: 10000}
      samples: {<<: *repeats, default: 20}
      y: {<<: *y, default: 2.5}
  large_c:
    <<: *section
    properties:
      mean_degrees: {<<: *degrees, default: [10, 20, 50, 100, 200, 400]}
      sizes:
        <<: *several_sizes
        default: [{n: 1600, samples: 20}, {n: 3200, samples: 12}, {n: 6400, samples: 8}]
      y: {<<: *y, default: 3}
  stability:
    <<: *section
    properties:
      mean_degrees: {<<: *degrees, default: [5, 10, 15, 18, 20, 22, 25, 30]}
      n: {<<: *n, default: 10000}
      samples: {<<: *repeats, default: 10}
      y_values:
        <<: *y_values
        default: [0, 0.5, 1, 1.5, 2, 2.25, 2.5, 2.625, 2.75, 2.875, 3, 3.125, 3.25, 3.375]
  complexity:
    <<: *section
    properties:
      mean_degrees: {<<: *theory_degrees, default: [6, 8, 10, 12]}
      y_values: {<<: *y_values, default: [0, 0.5, 1, 1.25, 1.5, 1.75, 2, 2.5, 3, 3.25, 3.5, 4]}
      sweeps: {<<: *count, default: 200}
  message_histogram:
    <<: *section
    properties:
      mean_degree: {<<: *above_e, default: 10}
      n: {<<: *n, default: 200000}
      samples: {<<: *repeats, default: 10}
      y: {<<: *y, default: 2}
      bins: {<<: *repeats, maximum: 10000, default: 40}
  atom_relaxation:
    <<: *section
    properties:
      mean_degrees: {<<: *theory_degrees, default: [2, 2.4, 3.1, 3.5]}
      y_values: {<<: *y_values, default: [1, 3]}
      size: {<<: *members, default: 100000}
      samples: {<<: *repeats, default: 10}
  relaxation_spectrum:
    <<: *section
    properties:
      mean_degrees: {<<: *list, items: *above_e, default: [3, 5, 10, 20, 30]}
      y_values: {<<: *y_values, default: [0, 0.5, 1, 1.5, 2, 2.5, 3, 3.5, 4, 4.5, 5]}
      check_y: {<<: *y, default: 2}
      size: {<<: *members, default: 100000}
      samples: {<<: *repeats, default: 10}
  ensemble_curve:
    <<: *section
    properties:
      first_degree: {<<: *above_e, default: 2.73}
      last_degree: {<<: *above_e, default: 1000}
      points: {<<: *repeats, maximum: 10000, default: 36}
  sp_covers:
    <<: *section
    properties:
      samples: {<<: *repeats, default: 8}
      y_values: {<<: *y_values, default: [0, 2, 3]}
      max_sweeps: {<<: *count, default: 3}
  stability_threshold:
    <<: *section
    properties:
      mean_degrees: {<<: *degrees, minItems: 2, default: [18, 20, 22]}
      sizes:
        <<: *several_sizes
        default: [{n: 2500, samples: 60}, {n: 10000, samples: 20}, {n: 40000, samples: 5}]
      y_values: {<<: *y_values, minItems: 4, default: [1.5, 2, 2.5, 2.75, 3]}
  regular_graphs:
    <<: *section
    properties:
      degrees:
        <<: *list
        items: {type: integer, minimum: 3, maximum: 1000}
        default: [3, 4, 5, 6, 7, 8, 9, 10, 20, 50, 100]
      n: {<<: *n, default: 20000}
      samples: {<<: *repeats, default: 4}
      y: {<<: *y, default: 3}
  degree_laws:
    <<: *section
    properties:
      exponents:
        <<: *list
        items: {type: number, minimum: -10, maximum: 20}
        default: [2, 2.25, 2.5, 2.75, 3, 4]
      smallest_degree: {<<: *count, maximum: 1000, default: 3}
      largest_degree: {<<: *count, maximum: 10000000, default: 100}
      laws: {type: array, items: {type: string, format: degree-law}, default: ["3:0.5,6:0.5"]}
      n: {<<: *n, default: 50000}
      samples: {<<: *repeats, default: 4}
      y: {<<: *y, default: 3}
  clique_graphs:
    <<: *section
    properties:
      clique_sizes: {<<: *list, items: {type: integer, minimum: 2, maximum: 100}, default: [3, 4, 6]}
      mean_degrees: {<<: *theory_degrees, default: [12, 20]}
      n: {<<: *n, default: 50000}
      samples: {<<: *repeats, default: 3}
      y: {<<: *y, default: 3}
