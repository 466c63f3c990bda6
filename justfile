# The benchmarks need ../shared, and the packages of tools/requirements.txt for `python`.
python := "python3"
cutest := "../shared/cutest"
binary := env("CARGO_TARGET_DIR", "target") / "release/sqpbench"

set positional-arguments

# List the recipes
default:
    @just --list

# Recompute Table 1 of Lawrence and Tits
table1:
    cargo run --release -- run table1

# Run an experiment and write its report
run *arguments:
    cargo run --release -- run "$@"

# Write the report of a results folder
report *arguments:
    cargo run --release -- report "$@"

test:
    cargo test --release --workspace

lint:
    cargo fmt --check
    cargo clippy --workspace --all-targets -- -D warnings

build:
    cargo build --release

# Build the manual into target/book, and check its links
book:
    {{python}} tools/check_book.py

# Race the methods against slsqp, Ipopt, Uno and SciPy, and rewrite the tables of docs/benchmarks.md
bench *arguments: build
    {{python}} tools/race.py {{quote(binary)}} {{quote(cutest / "sif")}} {{quote(cutest / "large")}} --hard {{quote(cutest / "hard")}} --page docs/benchmarks.md "$@"

# Where the default and the classic verdict differ (docs/verdict.md), and what judging costs
bench-verdict *arguments: build
    {{python}} tools/compare_verdicts.py {{quote(binary)}} {{quote(cutest / "sif")}} {{quote(cutest / "large")}} "$@"

# Time and memory of large sweeps
bench-sweep:
    cargo bench --bench sweep

# Time and memory of reports
bench-reports: build
    {{python}} tools/bench_reports.py {{quote(binary)}}

# Loading and evaluating problems
bench-problems:
    cargo run --release -p sqpbench-problems --example model_speed
    cargo run --release -p sqpbench-problems --example sif_speed -- {{quote(cutest)}}/sif/HS[0-9]*.SIF

# Loading and evaluating from Python, beside S2MPJ. It installs the package
bench-python *problems:
    {{python}} -m pip install --quiet --force-reinstall --no-deps . optiprofiler==1.3.5
    {{python}} tools/bench_python.py "$@"

# Rewrite the manual's tables of commands and options, the reference results and the README's figures
generate: build
    UPDATE_DOCS=1 UPDATE_REFERENCE=1 cargo test --release --test harness -- manual reference
    tools/gallery.sh {{quote(binary)}}
