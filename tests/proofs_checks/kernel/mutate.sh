#!/bin/sh
# Mutation testing of the kernel, in a copy. Usage, from the root of the checkout: sh mutate.sh FOLDER
set -eu
mkdir -p "$1/proofs_checks" "$1/tests/proofs_checks"
cp -R proofs_checks/kernel "$1/proofs_checks"
cp -R tests/__init__.py tests/oracles.py tests/data "$1/tests"
cp -R tests/proofs_checks/__init__.py tests/proofs_checks/kernel "$1/tests/proofs_checks"
cd "$1"
[ -d env ] || { python3 -m venv env && env/bin/pip install --quiet mutmut==3.10.0 pytest numpy highspy; }
echo "from .kernel import check" > proofs_checks/__init__.py

# mutmut skips decorated functions, so the copy applies its decorators afterwards. No mutant inherits a cache.
sed -i '/^@lru_cache/d; /@property/d' proofs_checks/kernel/logs.py proofs_checks/kernel/verdict.py
cat >> proofs_checks/kernel/logs.py <<'END'
ln_bounds = lru_cache(maxsize=1 << 16)(ln_bounds)
__import__("os").register_at_fork(after_in_child=ln_bounds.cache_clear)
END
cat >> proofs_checks/kernel/verdict.py <<'END'
for name in ("failure", "status", "witness", "exit_code"):
    setattr(Verdict, name, property(getattr(Verdict, name)))
END

# The quickest tests first. The fuzzing of test_corruption.py is too slow to repeat for each mutant.
cat > setup.cfg <<END
[mutmut]
source_paths = proofs_checks
also_copy = tests
timeout_multiplier = 3
pytest_add_cli_args =
    --tb=no
    -pno:cacheprovider
    -knot solver_takes
pytest_add_cli_args_test_selection =
$(printf '    tests/proofs_checks/kernel/test_%s.py\n' verdict forgeries rounding logs optimality tangents bundles limits)
END
rm -rf mutants
OPENBLAS_NUM_THREADS=1 nice env/bin/mutmut run --max-children 1
env/bin/mutmut results
