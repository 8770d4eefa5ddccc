(* Each proposition of Statements.v, with its proof. *)

From NSW Require Statements Basics Welfare Identical Relaxation Rounding Guarantee Example.

Theorem welfare_logarithm : Statements.welfare_logarithm.
Proof. exact Welfare.ln_welfare. Qed.

Theorem theorem_3 : Statements.theorem_3.
Proof. exact Identical.ef1_approximates. Qed.

Theorem price_bound : Statements.price_bound.
Proof. exact Relaxation.prices_bound. Qed.

Theorem tangent_bound : Statements.tangent_bound.
Proof. exact Relaxation.tangent_bounds. Qed.

Theorem star_gives_one_from_each : Statements.star_gives_one_from_each.
Proof. exact Rounding.star_picks. Qed.

Theorem groups_give_ef1 : Statements.groups_give_ef1.
Proof. exact Rounding.sorted_groups_ef1. Qed.

Theorem lemma_4 : Statements.lemma_4.
Proof. exact Rounding.rounding_loss. Qed.

Theorem convexity_step : Statements.convexity_step.
Proof. exact Basics.jensen. Qed.

Theorem theorem_1_in_logarithms : Statements.theorem_1_in_logarithms.
Proof. exact Guarantee.guarantee_in_logarithms. Qed.

Theorem theorem_1 : Statements.theorem_1.
Proof. exact Guarantee.guarantee. Qed.

Theorem epsilon_rescaling : Statements.epsilon_rescaling.
Proof. exact Guarantee.rescaling. Qed.

Theorem worked_example : Statements.worked_example.
Proof. exact Example.example_runs. Qed.
