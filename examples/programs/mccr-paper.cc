// SPDX-License-Identifier: GPL-2.0-or-later

// Reruns the paper's experiments, and the sweep over power and spreading gain that it lacks.

#include "common/mccr-flags.h"
#include "common/mccr-terminal.h"
#include "model/io/text/mccr-output-file.h"
#include "model/problem/mccr-text.h"
#include "paper/mccr-paper-figures.h"
#include "paper/mccr-paper-tables.h"

#include "ns3/mccr-error.h"
#include "ns3/nstime.h"
#include "ns3/rng-seed-manager.h"

#include <filesystem>
#include <iostream>

using namespace ns3;
using namespace ns3::mccr;

static int
Run(int argc, char** argv)
{
    Flags flags(__FILE__,
                "Reproduces the figures of He, Angelakis, Ephremides and Yuan.",
                "--runs=10 --out=figures");
    uint32_t runs = 100;
    std::string out = "mccr-paper";
    std::string from;
    bool figures = true;
    flags.Add("runs",
              "Instances of each setting; they use --RngRun and the runs after it",
              runs,
              1,
              1000000);
    flags.Add("out", "The folder for rows.csv and the figures; - prints only the rows", out);
    flags.Add("from",
              "Take the rows from this CSV file, such as several joined, and solve nothing",
              from);
    flags.Add("figures", "Draw the figures, which needs gnuplot", figures);
    flags.Parse(argc, argv);
    flags.Exclude("from", {"runs"});
    const std::string csv = from.empty() ? out + "/rows.csv" : "";
    if (out != "-")
    {
        std::error_code reportedBelow;
        std::filesystem::create_directories(out, reportedBelow);
        RequireWritable({csv, out + "/bounds.svg"});
        if (figures)
        {
            RequireGnuplot();
        }
    }

    // The paper's transmissions last microseconds, which whole nanoseconds would distort.
    Time::SetResolution(Time::PS);
    Rows rows = from.empty() ? Rows() : ReadRows(from);
    const uint64_t firstRun = RngSeedManager::GetRun();
    for (uint32_t i = 0; i < runs && from.empty(); ++i)
    {
        ShowProgress(Join("instance ", i + 1, " of ", runs));
        const Rows more = RunInstances(firstRun + i);
        rows.insert(rows.end(), more.begin(), more.end());
    }
    ShowProgress("");

    if (out == "-")
    {
        WriteRows(std::cout, rows);
    }
    else
    {
        if (!csv.empty())
        {
            WriteFile(csv, [&](std::ostream& file) { WriteRows(file, rows); });
        }
        PrintTables(std::cout, rows);
        if (figures)
        {
            DrawFigures(rows, out);
        }
        std::cout << "\nThe files are in " << out << "/\n";
    }
    return std::all_of(rows.begin(), rows.end(), [](const Row& row) { return row.confirmed == 1; })
               ? 0
               : 2;
}

int
main(int argc, char** argv)
{
    return RunProgram([=] { return Run(argc, argv); });
}
