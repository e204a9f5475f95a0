#include <gtest/gtest.h>

#include <cmath>
#include <fstream>
#include <map>
#include <sstream>

#include "depotwise/errors.hpp"
#include "report/study_text.hpp"
#include "support/paths.hpp"
#include "thesis/study/experiments.hpp"
#include "thesis/study/figures.hpp"
#include "thesis/study/published.hpp"
#include "thesis/study/rows.hpp"
#include "thesis/study/study_file.hpp"

namespace depotwise::study {
namespace {

using Figures = std::map<std::string, double>;

/// A file of numbers under a header. Text counts as zero.
std::vector<Figures> reference_rows(const std::string& name) {
    const auto cells_of = [](const std::string& line) {
        std::vector<std::string> cells;
        std::istringstream stream(line);
        for (std::string cell; std::getline(stream, cell, ',');) cells.push_back(cell);
        return cells;
    };
    std::ifstream file(test::data_path(name));
    std::string line;
    file >> line;
    const std::vector<std::string> header = cells_of(line);
    std::vector<Figures> all;
    while (file >> line) {
        Figures& row = all.emplace_back();
        for (const auto& cell : cells_of(line)) {
            const std::string& column = header[row.size()];
            row[column] = std::strtod(cell.c_str(), nullptr);
        }
    }
    return all;
}

Progress run_slice(const Settings& settings, int first, int end, int threads = 2) {
    Progress progress(settings);
    run_pieces(settings, pieces(settings, first, end), threads, {},
               [&](Record record) { progress.add(std::move(record)); });
    return progress;
}

TEST(Study, MeansLieWithinSamplingErrorOfTheReference) {
    const Settings settings{.tables = {3, 4, 5, 6, 7, 9, 10}, .seed = 2018, .instances = 25};
    const std::vector<Row> found = rows(run_slice(settings, 0, settings.instances));
    const std::vector<Figures> expected = reference_rows("study-means.csv");
    ASSERT_EQ(found.size(), expected.size());
    for (std::size_t index = 0; index < found.size(); ++index) {
        SCOPED_TRACE(index);
        const Row& row = found[index];
        const Figures& reference = expected[index];
        for (const auto& [column, value] : reference) EXPECT_TRUE(row.number(column)) << column;
        EXPECT_EQ(row.number("table"), reference.at("table"));
        EXPECT_EQ(row.number("rho"), reference.at("rho"));
        EXPECT_EQ(row.number("proven"), settings.instances);
        for (const std::string stem : {"cost", "slack", "failed", "unserved"}) {
            const std::string mean = reference.contains(stem) ? stem : stem + "_pct";
            // Failures at a high rho are so rare that one instance can outweigh the reference's.
            const double spread =
                std::max(reference.at(stem + "_sd"), row.number(stem + "_sd").value_or(0));
            EXPECT_NEAR(row.number(mean).value_or(-1), reference.at(mean),
                        4 * spread / std::sqrt(settings.instances) + 1e-3)
                << mean;
        }
    }
}

TEST(Study, SlicesMergeToTheRowsOfOneRun) {
    const Settings settings{.tables = {5, 9}, .instances = 6};
    Progress merged = run_slice(settings, 3, 6);
    EXPECT_FALSE(merged.complete());
    merged.merge(run_slice(settings, 0, 4));
    EXPECT_TRUE(merged.complete());
    EXPECT_TRUE(rows(merged) == rows(run_slice(settings, 0, 6, 1)));

    Settings other = settings;
    other.seed = 2;
    EXPECT_THROW(merged.merge(Progress(other)), InputError);
}

TEST(Study, RatiosAreOfMeans) {
    Progress progress({.tables = {5}, .instances = 2});
    const auto record = [](int index, Outcome cheap, Outcome dear) {
        Record made{.piece = {5, index}, .demand = 100, .outcomes = std::vector(11, dear)};
        made.outcomes[0] = cheap;
        return made;
    };
    progress.add(record(0, {100, 0, 100, 400}, {200}));
    progress.add(record(1, {300, 0, 300, 100}, {300}));
    const std::vector<Row> found = rows(progress);
    EXPECT_EQ(found[0].number("tightness_of_means"), 50);
    EXPECT_EQ(found[1].number("worsening_pct"), 25);
    EXPECT_EQ(found[0].number("cost_sd"), std::sqrt(20'000));
    EXPECT_EQ(found[5].number("thesis_cost"), 2601.979);
}

TEST(Study, UndecidedDaysStandApart) {
    const auto study_with = [](double undecided_pct) {
        Result result;
        result.plans.assign(
            rho_steps + 1,
            {.cost = 1, .evaluation = Evaluation{.failed_pct = 5, .undecided_pct = undecided_pct}});
        Progress progress({.tables = {5}, .instances = 1});
        progress.add(record_of({5, 0}, {}, result));
        return study_from_json(study_json(progress, true));
    };
    EXPECT_EQ(rows(study_with(10))[0].number("failed_pct"), 5);
    EXPECT_EQ(rows(study_with(10))[0].number("undecided_pct"), 10);
    for (const double share : {0, 10}) {
        const Progress progress = study_with(share);
        for (const std::string& text :
             {report::study_tables(progress), report::study_csv(rows(progress)),
              study_json(progress, false), figure_svg(4, rows(progress))}) {
            EXPECT_EQ(text.find("ndecided") != text.npos, share > 0) << text;
        }
    }
}

TEST(Study, AStoppedPieceLeavesNoRecord) {
    const std::atomic<bool> stop = true;
    EXPECT_FALSE(run_piece({.tables = {5}}, {5, 0}, &stop).has_value());
    EXPECT_THROW(run_piece({.tables = {5}}, {5, 100}), InputError);
}

TEST(Study, TableEightHasTheReferenceInstances) {
    const std::vector<Figures> expected = reference_rows("table8.csv");
    ASSERT_EQ(published_benchmarks().size(), expected.size());
    for (std::size_t index = 0; index < expected.size(); ++index) {
        EXPECT_EQ(published_benchmarks()[index].customers, expected[index].at("first"));
    }
    const auto folder = test::benchmark_path("prins");
    SKIP_WITHOUT(folder);
    const Settings settings{.tables = {8}, .solve_limit = 0.05, .prins_folder = folder};
    const std::vector<Row> found = rows(run_slice(settings, 3, 4));
    ASSERT_EQ(found.size(), 3);
    EXPECT_EQ(found[0].number("cost"), expected[3].at("nominal_cost"));
    EXPECT_EQ(found[1].number("slack"), expected[3].at("half_slack"));
    EXPECT_EQ(found[2].number("cost"), expected[3].at("strict_cost"));
    EXPECT_TRUE(found[1].at("branch_price_optimal") == Cell(true));
    EXPECT_TRUE(found[1].number("mip_known_seconds").has_value());
    EXPECT_EQ(found[1].number("thesis_mip_known_seconds"), 14.39);
}

TEST(StudyFigures, DrawALineForEachSeriesInEachPanel) {
    const auto count = [](const std::string& text, const std::string& part) {
        int found = 0;
        for (auto at = text.find(part); at != text.npos; at = text.find(part, at + 1)) ++found;
        return found;
    };
    // Without days there are no failures to draw.
    for (const int scenarios : {0, 2}) {
        const Settings settings{
            .tables = tables_for_figure(6), .instances = 1, .scenarios = scenarios};
        const std::vector<Row> all = rows(run_slice(settings, 0, 1));
        for (const auto& [figure, lines] : {std::pair{4, 6}, {5, 6}, {6, 20}}) {
            const std::string svg = figure_svg(figure, all);
            EXPECT_EQ(count(svg, "<polyline"), lines);
            EXPECT_EQ(count(svg, "nan") + count(svg, "inf"), 0);
        }
    }
}

}  // namespace
}  // namespace depotwise::study
