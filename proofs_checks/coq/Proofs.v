(* Each proposition of Statements.v, with its proof. *)

From NSW Require Statements Welfare Relaxation Filling GroupingProofs UniqueGroups StarProofs.
From NSW Require AlgorithmProofs Identical Tightness Rounding Copies Basics Guarantee Constants.
From NSW Require Worst Potential Derandomisation Rotations MatchingBounds Oracle Example.
From NSW Require RoundedExample ExampleStages Soundness Samples.

Theorem welfare_logarithm : Statements.welfare_logarithm.
Proof. exact Welfare.ln_welfare. Qed.

Theorem relaxation : Statements.relaxation.
Proof. exact Relaxation.relaxes. Qed.

Theorem price_bound : Statements.price_bound.
Proof. exact Relaxation.prices_bound. Qed.

Theorem tangent_bound : Statements.tangent_bound.
Proof. exact Relaxation.tangent_bounds. Qed.

Theorem equality : Statements.equality.
Proof. exact Filling.every_y_can_be_filled. Qed.

Theorem groups_exist : Statements.groups_exist.
Proof. exact GroupingProofs.groups_for_every_x. Qed.

Theorem groups_unique : Statements.groups_unique.
Proof. exact UniqueGroups.groups_are_unique. Qed.

Theorem star_exists : Statements.star_exists.
Proof. exact StarProofs.star_for_every_matching. Qed.

Theorem same_order_exists : Statements.same_order_exists.
Proof. exact GroupingProofs.ranks_exist. Qed.

Theorem rounding_is_right : Statements.rounding_is_right.
Proof. exact AlgorithmProofs.round_right. Qed.

Theorem theorem_3 : Statements.theorem_3.
Proof. exact Identical.ef1_approximates. Qed.

Theorem theorem_3_is_tight : Statements.theorem_3_is_tight.
Proof. exact Tightness.ef1_can_lose. Qed.

Theorem star_gives_one_from_each : Statements.star_gives_one_from_each.
Proof. exact Rounding.star_picks. Qed.

Theorem groups_give_ef1 : Statements.groups_give_ef1.
Proof. exact Rounding.sorted_groups_ef1. Qed.

Theorem lemma_4 : Statements.lemma_4.
Proof. exact Rounding.rounding_loss. Qed.

Theorem lemma_4_is_tight : Statements.lemma_4_is_tight.
Proof. exact Tightness.rounding_can_lose. Qed.

Theorem copy_allocations : Statements.copy_allocations.
Proof. exact Copies.two_copy_allocations. Qed.

Theorem lemma_4_by_copies : Statements.lemma_4_by_copies.
Proof. exact Copies.loss_by_copies. Qed.

Theorem convexity_step : Statements.convexity_step.
Proof. exact Basics.jensen. Qed.

Theorem theorem_1_in_logarithms : Statements.theorem_1_in_logarithms.
Proof. exact Guarantee.guarantee_in_logarithms. Qed.

Theorem theorem_1 : Statements.theorem_1.
Proof. exact Guarantee.guarantee. Qed.

Theorem theorem_1_for_the_rounding : Statements.theorem_1_for_the_rounding.
Proof. exact AlgorithmProofs.round_guarantee. Qed.

Theorem epsilon_rescaling : Statements.epsilon_rescaling.
Proof. exact Constants.rescaling. Qed.

Theorem sorted_is_worst : Statements.sorted_is_worst.
Proof. exact Worst.sorted_allocation_is_worst. Qed.

Theorem potential_at_start : Statements.potential_at_start.
Proof. exact Potential.start_potential. Qed.

Theorem potential_under_rotation : Statements.potential_under_rotation.
Proof. exact Potential.rotation_keeps_potential. Qed.

Theorem rotation_at_hand : Statements.rotation_at_hand.
Proof. exact Derandomisation.rotation_exists. Qed.

Theorem rotations_end : Statements.rotations_end.
Proof. exact Rotations.few_rotations. Qed.

Theorem potential_at_end : Statements.potential_at_end.
Proof. exact Potential.end_potential. Qed.

Theorem derandomisation : Statements.derandomisation.
Proof. exact Derandomisation.derandomise. Qed.

Theorem matching_bounds_optimum : Statements.matching_bounds_optimum.
Proof. exact MatchingBounds.optimum_near_matching. Qed.

Theorem matching_bounds_lp : Statements.matching_bounds_lp.
Proof. exact MatchingBounds.lp_near_matching. Qed.

Theorem oracle_guarantee : Statements.oracle_guarantee.
Proof. exact Oracle.oracle_finds. Qed.

Theorem scaling : Statements.scaling.
Proof. exact Constants.scaled_values. Qed.

Theorem error_sum : Statements.error_sum.
Proof. exact Constants.errors_add_up. Qed.

Theorem worked_example : Statements.worked_example.
Proof. exact Example.example_runs. Qed.

Theorem rounding_example : Statements.rounding_example.
Proof. exact RoundedExample.example_rounds. Qed.

Theorem analysis_example : Statements.analysis_example.
Proof. exact ExampleStages.example_analysis. Qed.

Theorem derandomisation_example : Statements.derandomisation_example.
Proof. exact ExampleStages.example_derandomisation. Qed.

Theorem appendix_example : Statements.appendix_example.
Proof. exact ExampleStages.example_appendix. Qed.

Theorem checker_sound : Statements.checker_sound.
Proof. exact Soundness.accepts_sound. Qed.

Theorem checker_on_the_example : Statements.checker_on_the_example.
Proof. exact Samples.on_the_example. Qed.
