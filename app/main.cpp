#include "dispatch.hpp"

int main(int count, char** words) {
    return depotwise::app::run_program({words + 1, words + count});
}
