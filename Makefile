# Each goal installs the Debian packages that it lacks. The command is built in build/, and the
# tests, with assertions, in build-test/.
.PHONY: all run test test-setup test-build test-tools lint format sanitize bench deb wheel clean

JOBS ?= $(or $(CMAKE_BUILD_PARALLEL_LEVEL),$(shell nproc))

all:
	@scripts/install-packages.sh build
	@cmake --preset release -DDEPOTWISE_TESTS=OFF -DDEPOTWISE_PYTHON=OFF --log-level=NOTICE
	@cmake --build build --target depotwise --parallel $(JOBS)

run: all
	build/depotwise solve examples/benelux --history examples/benelux/history.csv \
	    --service-level 95 --start examples/benelux/today.json --report build/benelux.html

test: test-build test-tools
	ctest --test-dir build-test --output-on-failure --parallel $(JOBS) --no-tests=error \
	    --output-junit tests.xml
	@scripts/list-skipped.sh build-test

test-setup:
	@scripts/install-packages.sh build test-build
	@python=$$(scripts/python-env.sh scripts/requirements-test.txt)/bin/python && \
	    cmake --preset test -DPython_EXECUTABLE=$$python --log-level=NOTICE

test-build: test-setup
	@cmake --build build-test --parallel $(JOBS)

# A goal of its own, so that `make --jobs` installs these while it compiles.
test-tools: test-setup
	@scripts/install-packages.sh test

# Beside the tests, it takes only the time that they leave.
lint: test-setup
	@scripts/install-packages.sh lint
	nice -n 19 scripts/lint.sh build-test

format:
	git ls-files '*.cpp' '*.hpp' | xargs clang-format -i

sanitize:
	@scripts/install-packages.sh build test-build test
	for preset in sanitize sanitize-threads; do \
	    cmake --preset $$preset && cmake --build build-$$preset --parallel $(JOBS) && \
	    ctest --test-dir build-$$preset --output-on-failure || exit 1; \
	done

bench: all
	@scripts/install-packages.sh bench
	@cmake --preset release --log-level=NOTICE
	@cmake --build build --target bench --parallel $(JOBS)

deb: all
	@scripts/install-packages.sh deb
	cpack --config build/CPackConfig.cmake -B dist

wheel:
	@scripts/install-packages.sh wheel
	scripts/make-wheel.sh dist

clean:
	rm -rf build build-test build-wheel build-sanitize build-sanitize-threads
