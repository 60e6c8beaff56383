// SPDX-License-Identifier: GPL-2.0-or-later

// Times the solvers and the simulator against their baselines, side by side in one run.

#include "benchmark/mccr-contenders.h"
#include "benchmark/mccr-tune.h"
#include "common/mccr-flags.h"
#include "common/mccr-layouts.h"
#include "model/problem/mccr-text.h"

#include <array>
#include <boost/format.hpp>
#include <iostream>

using namespace ns3::mccr;

namespace
{

Options
GetOptions(Method method,
           uint32_t clusters = 0,
           double gap = Options().gap,
           double timeLimit = Options().timeLimit)
{
    Options options;
    options.method = method;
    options.clusters = clusters;
    options.gap = gap;
    options.timeLimit = timeLimit;
    options.stopOnStall = false;
    return options;
}

Measurement
Show(const std::string& work, const std::string& contender, const Measurement& measured)
{
    const std::string result = measured.frames > 0
                                   ? Join(measured.frames,
                                          " frames, ",
                                          FormatSeconds(measured.seconds / measured.frames),
                                          " each")
                                   : Join("length ",
                                          boost::format("%.7g") % measured.length,
                                          " s, gap ",
                                          FormatPercent(measured.gap));
    std::cout << boost::format("  %-22s %-9s %10s %6.0f MiB  %s\n") % work % contender %
                     FormatSeconds(measured.seconds) % measured.mebibytes % result
              << std::flush;
    return measured;
}

void
Judge(const std::string& target, const std::string& measured, bool isMet)
{
    std::cout << "    " << (isMet ? "met:    " : "MISSED: ") << target << ": " << measured << '\n';
}

std::string
FormatRatio(double ratio)
{
    return Join(boost::format(ratio < 10 ? "%.2f" : "%.0f") % ratio, 'x');
}

/// Races a method against a baseline, both to 1e-6, and returns the baseline's seconds.
double
Race(const std::string& work,
     const Instance& instance,
     Method ours,
     Method baseline,
     uint32_t clusters,
     double target)
{
    const auto fast =
        Show(work, GetName(ours), MeasureSolve(instance, GetOptions(ours, clusters, 1e-6, 600)));
    const auto slow = Show(work,
                           GetName(baseline),
                           MeasureSolve(instance, GetOptions(baseline, clusters, 1e-6, 600)));
    const bool agree = std::abs(fast.length / slow.length - 1) <= 1e-6 && fast.gap <= 1e-6;
    Judge(Join(target, "x faster, same value"),
          FormatRatio(slow.seconds / fast.seconds) + (agree ? ", same value" : ", other value"),
          agree && slow.seconds >= target * fast.seconds);
    return slow.seconds;
}

void
Prove(const std::string& work, const Instance& instance, const Options& options, double target)
{
    const auto measured = Show(work, GetName(options.method), MeasureSolve(instance, options));
    Judge("proved within " + FormatPercent(target),
          FormatPercent(measured.gap),
          measured.gap <= target);
}

void
BenchmarkRings(const RadioParameters& radio)
{
    std::cout << "Rings at " << radio.txPowerDbm << " dBm, spreading gain " << radio.spreadingGain
              << '\n';
    auto rings = [&](uint32_t links, uint32_t count) {
        return [=] { return NetworkScenario{DrawRings(links, count), radio}; };
    };
    const double baseline = Race("N=72, K=6", rings(72, 6), Method::MCCR, Method::PAPER_CG, 6, 100);
    Race("N=150, K=3", rings(150, 3), Method::MCCR, Method::PAPER_CG, 3, 10);
    const auto small =
        Show("N=10,000, K=8", "mccr", MeasureSolve(rings(10000, 8), GetOptions(Method::MCCR, 8)));
    const auto large =
        Show("N=100,000, K=8", "mccr", MeasureSolve(rings(100000, 8), GetOptions(Method::MCCR, 8)));
    Judge("0.1% in less time than paper-cg at N=72, under 1 GiB",
          FormatRatio(large.seconds / baseline) + " its time",
          large.seconds < baseline && large.mebibytes < 1024 && large.gap <= 1e-3);
    const double time = large.seconds / small.seconds;
    const double memory = large.mebibytes / small.mebibytes;
    Judge("time and memory grow at most 15x",
          FormatRatio(time) + " and " + FormatRatio(memory),
          time <= 15 && memory <= 15);
}

void
BenchmarkSimulation(const RadioParameters& radio)
{
    std::cout << "Simulation\n";
    for (uint32_t nodes : {100, 1000})
    {
        const std::string work = Join(nodes, " nodes, in turn");
        const uint32_t framesEach = 2000000 / nodes / nodes;
        const auto ours = Show(work, "mccr", MeasureTdma(nodes, framesEach));
        const auto aloha = Show(work, "aloha", MeasureAloha(nodes, framesEach));
        const double ratio = (ours.seconds / ours.frames) / (aloha.seconds / aloha.frames);
        Judge("no more time per frame than AlohaNoackNetDevice",
              FormatRatio(ratio) + " its time",
              ratio <= 1);
    }
    const auto together = Show("1,000 links together", "mccr", MeasurePlay([=] {
                                   return NetworkScenario{DrawRings(1000, 6), radio};
                               }));
    std::cout << "    up to " << together.mostAtOnce << " links at once, no frame lost\n";
}

RadioParameters
GetIndoorRadio()
{
    RadioParameters indoor;
    indoor.txPowerDbm = 20;
    indoor.referenceLossDb = 40;
    indoor.exponent = 3;
    indoor.noiseDbm = -95;
    return indoor;
}

RadioParameters
WithEightRates(RadioParameters radio)
{
    radio.rateTable =
        {{5, 6e6}, {6, 9e6}, {8, 12e6}, {11, 18e6}, {14, 24e6}, {18, 36e6}, {22, 48e6}, {24, 54e6}};
    return radio;
}

Instance
MakeCells(RadioParameters radio, uint32_t side)
{
    radio.singleReception = true;
    return [=] { return NetworkScenario{DrawCells(side), WithEightRates(radio)}; };
}

Instance
MakePairs(const RadioParameters& radio, uint32_t count, double spacing = 50)
{
    return [=] { return NetworkScenario{DrawPairs(count, spacing), radio}; };
}

void
BenchmarkTrueRates(const RadioParameters& low)
{
    const RadioParameters indoor = GetIndoorRadio();
    auto star = [&](uint32_t count) {
        return [=] { return NetworkScenario{DrawPaperLayout(count, 1e5, 3e6), low}; };
    };
    std::cout << "True rates\n";
    Race("16 pairs", MakePairs(indoor, 16), Method::EXACT, Method::FULL_LP, 0, 20);
    Race("16 senders", star(16), Method::EXACT, Method::FULL_LP, 0, 20);
    Prove("30 pairs", MakePairs(indoor, 30), GetOptions(Method::EXACT, 0, 1e-6), 1e-6);
    Prove("100 senders", star(100), GetOptions(Method::AUTO), 1e-3);
    Prove("100 pairs", MakePairs(indoor, 100), GetOptions(Method::AUTO), 0.3);
    Prove(
        "10,000 senders",
        [=] {
            return NetworkScenario{DrawPaperLayout(10000, 1e6, 1e6), low};
        },
        GetOptions(Method::AUTO),
        0.02);
}

/// Solves on all cores, with the greedy baseline beside it.
void
RaceGreedy(const std::string& work, const Instance& instance, double seconds)
{
    Options options = GetOptions(Method::AUTO, 0, Options().gap, seconds);
    options.threads = 0;
    const auto ours = Show(work, "auto", MeasureSolve(instance, options));
    options.method = Method::GREEDY;
    const auto greedy = Show(work, "greedy", MeasureSolve(instance, options));
    Judge("shorter than greedy, under 4 GiB",
          FormatRatio(greedy.length / ours.length),
          ours.length < greedy.length && ours.mebibytes < 4096);
}

void
RaceThreads(const std::string& work, const Instance& instance, uint64_t workLimit)
{
    Options options = GetOptions(Method::AUTO, 0, 1e-6, INFINITY);
    options.workLimit = workLimit;
    // They alternate, and the fastest of each counts, since other work on the machine slows either.
    std::array<Measurement, 2> fastest;
    for (uint32_t run = 0; run < 6; ++run)
    {
        options.threads = 1 + run % 2;
        const auto measured = MeasureSolve(instance, options);
        fastest[run % 2] =
            run < 2 || measured.seconds < fastest[run % 2].seconds ? measured : fastest[run % 2];
    }
    const auto one = Show(work, "1 thread", fastest[0]);
    const auto two = Show(work, "2 threads", fastest[1]);
    const bool agree = one.length == two.length && one.gap == two.gap;
    Judge("1.6x faster, same result",
          FormatRatio(one.seconds / two.seconds) + (agree ? ", same result" : ", other result"),
          agree && one.seconds >= 1.6 * two.seconds);
}

void
BenchmarkTopologies(const RadioParameters& indoor)
{
    std::cout << "Any topology, on all cores\n";
    for (uint32_t side : {4, 5, 6, 10})
    {
        RaceGreedy(Join(side * side, " cells"), MakeCells(indoor, side), 20);
    }
    RaceGreedy("500 pairs", MakePairs(indoor, 500), 10);
    RaceGreedy("2,000 pairs", MakePairs(indoor, 2000), 20);
    RaceGreedy("4,000 sparse pairs", MakePairs(indoor, 4000, 300), 10);
    RaceGreedy("20,000 pairs", MakePairs(indoor, 20000), 40);
}

void
BenchmarkSteps(const RadioParameters& spreading)
{
    std::cout << "Eight rates at one receiver, spreading gain " << spreading.spreadingGain << '\n';
    Prove(
        "3,000 senders",
        [=] {
            return NetworkScenario{DrawPaperLayout(3000, 1e6, 1e6), WithEightRates(spreading)};
        },
        GetOptions(Method::AUTO),
        0.01);
}

void
BenchmarkGathering(const RadioParameters& indoor)
{
    std::cout << "Gathering through relays, on all cores\n";
    RadioParameters radio = WithEightRates(indoor);
    radio.txPowerDbm = 0;
    radio.singleReception = true;
    for (uint32_t nodes : {50, 250, 1000})
    {
        auto measure = [&](const std::string& name, Routing routing, Method method) {
            radio.routing = routing;
            Options options = GetOptions(method, 0, Options().gap, 30);
            options.threads = 0;
            return Show(Join(nodes, " nodes"),
                        name,
                        MeasureSolve(
                            [=] {
                                return NetworkScenario{DrawField(nodes), radio};
                            },
                            options))
                .length;
        };
        const double tdma = measure("tdma", Routing::SHORTEST, Method::TDMA);
        const double shortest = measure("shortest", Routing::SHORTEST, Method::AUTO);
        const double optimal = measure("optimal", Routing::OPTIMAL, Method::AUTO);
        Judge("each shorter than the one before",
              FormatRatio(tdma / shortest) + " and " + FormatRatio(shortest / optimal),
              optimal < shortest && shortest < tdma);
    }
}

void
BenchmarkChoices(const RadioParameters& indoor)
{
    std::cout << "Levels, channels and slots, on all cores\n";
    Options options = GetOptions(Method::AUTO);
    options.threads = 0;
    RadioParameters levels = indoor;
    levels.SetPowerLevels({20, 17, 13, 10});
    for (const auto& [side, gap] : {std::pair(3U, 1e-3), {4, 1e-2}})
    {
        const std::string work = Join(side * side, " cells");
        options.gap = gap;
        Show(work, "1 level", MeasureSolve(MakeCells(indoor, side), options));
        const double proved =
            Show(work, "4 levels", MeasureSolve(MakeCells(levels, side), options)).gap;
        Judge("proved within " + FormatPercent(gap), FormatPercent(proved), proved <= gap);
    }

    options.gap = Options().gap;
    options.timeLimit = 20;
    RadioParameters radio = indoor;
    const double one =
        Show("100 pairs", "1 channel", MeasureSolve(MakePairs(radio, 100), options)).length;
    radio.channels = 3;
    const double three =
        Show("100 pairs", "3 of them", MeasureSolve(MakePairs(radio, 100), options)).length;
    Judge("shorter on three", FormatRatio(one / three), three < one);

    // 2,500 bits fill a slot.
    radio = indoor;
    radio.txPowerDbm = 0;
    radio.rateTable = {{6, 250e3}};
    radio.singleReception = true;
    radio.channels = 16;
    radio.slot = 0.01;
    for (auto routing : {Routing::SHORTEST, Routing::OPTIMAL})
    {
        radio.routing = routing;
        auto field = [=] {
            NetworkScenario scenario{DrawField(250), radio};
            for (auto& flow : scenario.network.links)
            {
                flow.demand = 2500;
            }
            return scenario;
        };
        const auto frame =
            Show("250 nodes, 16 channels", GetName(routing), MeasureSolve(field, options));
        std::cout << "    " << std::lround(frame.length / radio.slot) << " slots; at least "
                  << std::lround(frame.length / (1 + frame.gap) / radio.slot) << " are needed\n";
    }
}

void
BenchmarkThreads(const RadioParameters& indoor)
{
    std::cout << "Threads, under one limit on work\n";
    RaceThreads("25 cells", MakeCells(indoor, 5), 1000000000);
    RaceThreads("2,000 pairs", MakePairs(indoor, 2000), 700000000);
}

int
Run(int argc, char** argv)
{
    Flags flags(__FILE__,
                "Measures time, peak memory and the gap proved, on instances drawn from --RngRun.",
                "--only=true-rates");
    std::string only = "all";
    flags.Add("only",
              "One part",
              only,
              {"all",
               "rings",
               "spreading",
               "true-rates",
               "steps",
               "topologies",
               "gathering",
               "choices",
               "threads",
               "simulation"});
    std::string tune;
    flags.Add("tune", "Other tuning values, as NAME=NUMBER,...; see mccr-tuning.h", tune);
    flags.Parse(argc, argv);
    SetTuning(ParseTuning(tune));

    RadioParameters low;
    low.txPowerDbm = -10;
    RadioParameters spreading;
    spreading.spreadingGain = 64;
    for (const auto& [name, run, radio] : {std::tuple("rings", &BenchmarkRings, low),
                                           {"spreading", &BenchmarkRings, spreading},
                                           {"true-rates", &BenchmarkTrueRates, low},
                                           {"steps", &BenchmarkSteps, spreading},
                                           {"topologies", &BenchmarkTopologies, GetIndoorRadio()},
                                           {"gathering", &BenchmarkGathering, GetIndoorRadio()},
                                           {"choices", &BenchmarkChoices, GetIndoorRadio()},
                                           {"threads", &BenchmarkThreads, GetIndoorRadio()},
                                           {"simulation", &BenchmarkSimulation, low}})
    {
        if (only == "all" || only == name)
        {
            run(radio);
        }
    }
    return 0;
}

} // namespace

int
main(int argc, char** argv)
{
    return RunProgram([=] { return Run(argc, argv); });
}
