# Each goal installs the Debian packages that it lacks.
.PHONY: all run test lint format sanitize bench deb clean

WITH_TESTS = -DDEPOTWISE_TESTS=ON -DDEPOTWISE_PYTHON=ON \
    -DPython_EXECUTABLE=$$(scripts/python-env.sh scripts/requirements-test.txt)/bin/python

all:
	@scripts/install-packages.sh build
	@cmake --preset release -DDEPOTWISE_TESTS=OFF -DDEPOTWISE_PYTHON=OFF --log-level=WARNING
	@cmake --build build --target depotwise --parallel $$(nproc)

run: all
	build/depotwise solve examples/benelux --report build/benelux.html

test:
	@scripts/install-packages.sh build test
	@cmake --preset release $(WITH_TESTS) --log-level=WARNING
	@cmake --build build --parallel $$(nproc)
	ctest --test-dir build --output-on-failure --parallel 2 --no-tests=error --output-junit tests.xml
	@scripts/list-skipped.sh build

lint:
	@scripts/install-packages.sh build test lint
	@cmake --preset release $(WITH_TESTS) --log-level=WARNING
	scripts/lint.sh

format:
	git ls-files '*.cpp' '*.hpp' | xargs clang-format -i

sanitize:
	@scripts/install-packages.sh build test
	for preset in sanitize sanitize-threads; do \
	    cmake --preset $$preset && cmake --build build-$$preset --parallel $$(nproc) && \
	    ctest --test-dir build-$$preset --output-on-failure || exit 1; \
	done

bench: all
	@cmake --build build --target bench --parallel $$(nproc)

deb: all
	@scripts/install-packages.sh deb
	cpack --config build/CPackConfig.cmake -B dist

clean:
	rm -rf build build-sanitize build-sanitize-threads
