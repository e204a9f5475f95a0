#include "thesis/study/protection.hpp"

#include <gmock/gmock.h>

#include "depotwise/errors.hpp"
#include "depotwise/thesis.hpp"
#include "io/files.hpp"
#include "support/paths.hpp"
#include "thesis/study/study_file.hpp"

namespace depotwise::study {
namespace {

using testing::HasSubstr;

const Settings quick_protections{
    .tables = {11, 13}, .instances = 2, .scenarios = 2, .iterations = 300};

TEST(Protection, TheFullestProtectionKeepsThePlannedRoutesOnEveryDay) {
    for (const auto& [table, fullest] : {std::pair{11, 5}, {13, 4}}) {
        const Record record = run_piece(quick_protections, {table, 1}).value_or(Record{});
        ASSERT_EQ(record.trials.size(), protections_of(table).size());
        const Trial& none = record.trials.front();
        EXPECT_GT(none.broken_pct[1], 0);
        EXPECT_GT(record.trials[fullest].planned_cost, none.planned_cost);
        EXPECT_THAT(record.trials[fullest].broken_pct, testing::Each(0));
        for (const Trial& trial : record.trials) {
            for (const int kind : {0, 1})
                EXPECT_LE(trial.failed_pct.at(kind) + trial.undecided_pct.at(kind),
                          trial.broken_pct.at(kind) + 1e-9);
        }
        Progress progress(quick_protections);
        progress.add(record);
        EXPECT_TRUE(study_from_json(study_json(progress, true)).records() == progress.records());
    }
}

TEST(Protection, RowsHoldMeansOfPairedCostsWithTheirIntervals) {
    const auto record = [](int index, double nominal, double safe, double late) {
        Record made{.piece = {13, index}, .trials = std::vector(6, Trial{nominal, nominal})};
        made.trials[1] = {
            .planned_cost = safe, .expected_cost = nominal, .seconds = 2, .broken_pct = {0, late}};
        return made;
    };
    const Row row =
        protection_rows(std::vector{record(0, 100, 110, 10), record(1, 1000, 1300, 30)}).at(1);
    EXPECT_EQ(row.number("gamma"), 1);
    EXPECT_NEAR(row.number("extra_planned_cost_pct").value_or(0), 20, 1e-9);
    // Student's factor for two values is 12.706.
    EXPECT_NEAR(row.number("extra_planned_cost_high").value_or(0), 20 + 127.06, 0.1);
    EXPECT_EQ(row.number("extra_expected_cost_pct"), 0);
    EXPECT_EQ(row.number("correlated_broken_pct"), 20);
    EXPECT_EQ(row.number("seconds"), 2);
}

TEST(Protection, OneCallGivesTheTableAndItsFigure) {
    const test::ScratchFolder folder;
    const Study study = run_study({.table = {13},
                                   .instances = 2,
                                   .scenarios = 1,
                                   .iterations = 300,
                                   .threads = 1,
                                   .figures = folder.path()});
    EXPECT_TRUE(study.complete);
    EXPECT_THAT(study.text, HasSubstr("gamma all"));
    EXPECT_THAT(study.csv, HasSubstr("13,service_level,"));
    EXPECT_THAT(io::read_file(folder.path() / "figure-13.svg"), HasSubstr("Late days"));
    EXPECT_THAT([] { run_study({.table = {12}}); },
                testing::ThrowsMessage<InputError>(HasSubstr("Table 12 needs the Prins files")));
    EXPECT_THAT([] { run_study({.table = {11}, .scenarios = 0}); },
                testing::ThrowsMessage<InputError>(HasSubstr("`scenarios`")));
}

}  // namespace
}  // namespace depotwise::study
