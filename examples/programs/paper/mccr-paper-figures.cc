// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-paper-figures.h"

#include "../common/mccr-flags.h"
#include "model/io/text/mccr-output-file.h"
#include "model/problem/mccr-text.h"

#include "ns3/gnuplot.h"
#include "ns3/mccr-error.h"

#include <algorithm>
#include <cstdio>
#include <optional>

namespace ns3::mccr
{

namespace
{

using Points = std::vector<std::pair<double, double>>;

/// Okabe and Ito's, which colour-blind readers can tell apart.
constexpr std::array COLOURS{"#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#000000"};

/// What a command prints, or nothing if it fails.
std::optional<std::string>
RunCommand(const std::string& command)
{
    FILE* pipe = popen(command.c_str(), "r");
    std::string output;
    for (int c = pipe ? std::fgetc(pipe) : EOF; c != EOF; c = std::fgetc(pipe))
    {
        output += static_cast<char>(c);
    }
    return pipe && pclose(pipe) == 0 ? std::optional(output) : std::nullopt;
}

Gnuplot
MakePlot(const std::string& title,
         const std::string& x,
         const std::string& y,
         const std::string& extra)
{
    Gnuplot plot("", title);
    plot.SetTerminal("svg size 680,420 font 'sans,13' background 'white'");
    plot.SetLegend(x, y);
    plot.SetExtra("set grid\n" + extra);
    return plot;
}

void
AddCurve(Gnuplot& plot,
         const std::string& name,
         const Points& points,
         Gnuplot2dDataset::Style style,
         std::size_t colour,
         int dashes = 1)
{
    Gnuplot2dDataset curve(name);
    curve.SetStyle(style);
    const bool hasPoints = style != Gnuplot2dDataset::STEPS;
    curve.SetExtra(
        Join("lw ",
             style == Gnuplot2dDataset::POINTS ? 1 : 2,
             " lc rgb '",
             COLOURS.at(colour),
             "' dt ",
             dashes,
             hasPoints ? Join(" ps 0.6 pt ", 4 + 2 * colour + (dashes == 1 ? 1 : 0)) : ""));
    for (const auto& [x, y] : points)
    {
        curve.Add(x, y);
    }
    plot.AddDataset(curve);
}

Gnuplot
PlotBounds(const Rows& rows)
{
    Gnuplot plot = MakePlot("More clusters close the bounds on the optimum (15 links, 30 dBm)",
                            "Clusters K",
                            "Mean bound / optimum",
                            "set xtics 1\nset xrange [0.8:6.2]\nset key right bottom");
    for (bool lloyd : {false, true})
    {
        for (auto member : {&Row::upper, &Row::lower})
        {
            Points points;
            for (int k = 1; k <= MOST_CLUSTERS; ++k)
            {
                points.emplace_back(k, GetMean(Select(rows, 15, k, lloyd), [&](auto& row) {
                                        return row.*member / row.optimum;
                                    }));
            }
            const bool isUpper = member == &Row::upper;
            AddCurve(
                plot,
                Join(isUpper ? "upper" : "lower", " bound, ", lloyd ? "Lloyd" : "exact k-means"),
                points,
                Gnuplot2dDataset::LINES_POINTS,
                isUpper ? 1 : 0,
                lloyd ? 2 : 1);
        }
    }
    return plot;
}

Gnuplot
PlotApproximation(const Rows& rows)
{
    Gnuplot plot =
        MakePlot("The mean model is close to the optimum (15 links, 30 dBm, exact k-means)",
                 "Mean model's length / optimum",
                 "Share of instances at or below",
                 "set key left top\nset yrange [0:1]");
    for (int k = 1; k <= MOST_CLUSTERS; ++k)
    {
        Points points;
        for (const auto& row : Select(rows, 15, k, false))
        {
            points.emplace_back(row.approximation / row.optimum, 0);
        }
        std::sort(points.begin(), points.end());
        for (std::size_t i = 0; i < points.size(); ++i)
        {
            points[i].second = static_cast<double>(i + 1) / static_cast<double>(points.size());
        }
        AddCurve(plot, Join("K = ", k), points, Gnuplot2dDataset::STEPS, k - 1, k <= 3 ? 5 - k : 1);
    }
    return plot;
}

Gnuplot
PlotThirtyLinks(const Rows& rows)
{
    Rows chosen = Select(rows, 30, MOST_CLUSTERS, false);
    std::sort(chosen.begin(), chosen.end(), [](auto& a, auto& b) {
        return a.upper / a.lower < b.upper / b.lower;
    });
    Gnuplot plot =
        MakePlot("Replay with true rates halves the gap (30 links, K = 6, exact k-means)",
                 "Instance, in order of its upper bound",
                 "Length / lower bound",
                 "set key left top\nset yrange [1:]");
    std::size_t colour = 0;
    for (const auto& [name, member] : {std::pair("upper bound", &Row::upper),
                                       {"improved upper bound", &Row::improvedUpper},
                                       {"approximation (mean model)", &Row::approximation}})
    {
        Points points;
        for (const auto& row : chosen)
        {
            points.emplace_back(points.size() + 1, row.*member / row.lower);
        }
        AddCurve(plot, name, points, Gnuplot2dDataset::POINTS, colour, colour == 1 ? 1 : 2);
        ++colour;
    }
    return plot;
}

Gnuplot
PlotSweep(const Rows& rows, const std::string& title, const std::string& y, const Measure& measure)
{
    Gnuplot plot = MakePlot(title,
                            "Transmit power (dBm); the paper uses 30 dBm and no spreading",
                            y,
                            "set yrange [0:]\nset xrange [-32:32]\nset key left bottom");
    for (std::size_t i = 0; i < SWEPT_GAINS.size(); ++i)
    {
        Points points;
        for (double power : SWEPT_POWERS)
        {
            points.emplace_back(
                power,
                GetMean(Select(rows, 15, MOST_CLUSTERS, false, power, SWEPT_GAINS[i]), measure));
        }
        AddCurve(plot,
                 Join("spreading gain ", SWEPT_GAINS[i]),
                 points,
                 Gnuplot2dDataset::LINES_POINTS,
                 i);
    }
    return plot;
}

void
Save(Gnuplot plot, const std::string& stem)
{
    WriteFile(stem + ".plt", [&](std::ostream& out) { plot.GenerateOutput(out); });
    const auto svg = RunCommand("gnuplot < " + QuoteForShell(stem + ".plt"));
    if (!svg)
    {
        throw Error(stem + ".plt: gnuplot could not draw it");
    }
    WriteFile(stem + ".svg", [&](std::ostream& out) { out << *svg; });
}

} // namespace

void
RequireGnuplot()
{
    if (!RunCommand("gnuplot --version 2>&1"))
    {
        throw Error(
            "the figures need gnuplot (Debian: gnuplot-nox); install it, or give --figures=false");
    }
}

void
DrawFigures(const Rows& rows, const std::string& folder)
{
    Save(PlotBounds(rows), folder + "/bounds");
    Save(PlotApproximation(rows), folder + "/approximation");
    Save(PlotThirtyLinks(rows), folder + "/thirty-links");
    Save(PlotSweep(rows,
                   "Concurrency pays at low power and with spreading (15 links)",
                   "Mean TDMA length / optimum",
                   [](auto& row) { return row.tdma / row.optimum; }),
         folder + "/sweep-gain");
    Save(PlotSweep(rows,
                   "Where it pays, the paper's bounds lie further apart (15 links, K = 6)",
                   "Mean (upper - lower) / optimum, %",
                   [](auto& row) { return 100 * (row.upper - row.lower) / row.optimum; }),
         folder + "/sweep-gap");
}

} // namespace ns3::mccr
