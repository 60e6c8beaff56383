// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-report.h"

#include "../../problem/mccr-decibels.h"
#include "../../problem/mccr-latency.h"
#include "../../problem/mccr-mode.h"
#include "../../problem/mccr-route-plan.h"
#include "../../problem/mccr-text.h"
#include "../result/mccr-bottleneck.h"
#include "../text/mccr-json-writer.h"
#include "mccr-findings.h"
#include "mccr-report-files.h"

#include <algorithm>
#include <array>
#include <boost/algorithm/string/replace.hpp>
#include <charconv>

namespace ns3::mccr
{

namespace
{

// Beyond these a page is no longer quick, so it shows evenly chosen links and joined bars.
constexpr std::size_t MAX_LINKS = 20000;
constexpr std::size_t MAX_BARS = 150000;
constexpr std::size_t BACKLOG_STEPS = 200;
constexpr std::size_t MAX_NAMED_LINKS = 3;

/// Seven digits place a bar to well within a pixel, and halve the page's size.
double
Shorten(double value)
{
    std::array<char, 32> text{};
    const char* const end =
        std::to_chars(text.data(), text.data() + text.size(), value, std::chars_format::general, 7)
            .ptr;
    std::from_chars(text.data(), end, value);
    return value;
}

/// The bits that the schedule has yet to send, at even steps from 0 to its length.
std::vector<double>
GetPlannedBacklog(const ScheduleResult& result)
{
    std::vector<double> left;
    double total = GetTotalDemand(result.scenario.network);
    for (const auto& link : result.scenario.network.links)
    {
        left.push_back(link.demand);
    }
    if (result.solution.routing)
    {
        // Repeated in small batches, it brings bits to their destinations evenly.
        return {total, 0};
    }
    const double step = result.solution.length / BACKLOG_STEPS;
    std::vector<double> sent(BACKLOG_STEPS + 1);
    for (const auto& t : result.solution.schedule)
    {
        const double bits = std::min(t.rate * t.duration, left[t.link]);
        left[t.link] -= bits;
        const double end = bits > 0 ? t.start + bits / t.rate : t.start;
        for (double i = std::floor(t.start / step); bits > 0 && i * step < end && i < BACKLOG_STEPS;
             ++i)
        {
            sent[static_cast<std::size_t>(i) + 1] +=
                t.rate * (std::min(end, (i + 1) * step) - std::max(t.start, i * step));
        }
    }
    for (double& bits : sent)
    {
        bits = total -= bits;
    }
    return sent;
}

/// The transmissions of every stride-th link; if many, those that abut and are tuned alike are
/// joined at their mean rate.
Schedule
GetBars(const ScheduleResult& result, std::size_t stride, bool join)
{
    Schedule shown;
    std::copy_if(result.solution.schedule.begin(),
                 result.solution.schedule.end(),
                 std::back_inserter(shown),
                 [=](auto& t) { return t.link % stride == 0; });
    std::sort(shown.begin(), shown.end(), [](auto& a, auto& b) {
        return std::tie(a.link, a.start) < std::tie(b.link, b.start);
    });
    Schedule bars;
    for (const auto& t : shown)
    {
        if (join && !bars.empty() && bars.back().link == t.link && IsTunedAlike(bars.back(), t) &&
            t.start - bars.back().start - bars.back().duration < 1e-4 * result.solution.length)
        {
            const double bits = bars.back().rate * bars.back().duration + t.rate * t.duration;
            bars.back().duration = t.start + t.duration - bars.back().start;
            bars.back().rate = bits / bars.back().duration;
            continue;
        }
        bars.push_back(t);
    }
    return bars;
}

void
WriteLinks(JsonWriter& json, const ScheduleResult& result, const Findings& findings)
{
    const Network& network = result.scenario.network;
    const auto& links = GetScheduledLinks(result);
    const bool join = result.solution.schedule.size() > MAX_BARS;
    std::size_t stride = std::max<std::size_t>(1, (links.size() + MAX_LINKS - 1) / MAX_LINKS);
    Schedule bars = GetBars(result, stride, join);
    while (bars.size() > MAX_BARS && stride < links.size())
    {
        stride *= 2;
        bars = GetBars(result, stride, join);
    }
    std::vector<std::size_t> shown;
    for (std::size_t link = 0; link < links.size(); link += stride)
    {
        shown.push_back(link);
    }
    auto writeSite = [&](const char* key, const Site& site) {
        json.Key(key).WriteObject([&] {
            json.Key("name").Write(site.name);
            json.Key("x").Write(std::round(site.position.x * 1e3) / 1e3);
            json.Key("y").Write(std::round(site.position.y * 1e3) / 1e3);
        });
    };
    const auto& mccr = result.solution.mccr;
    json.Key("linkCount").Write(static_cast<double>(links.size()));
    json.Key("stride").Write(static_cast<double>(stride));
    json.Key("joined").WriteBool(join);
    json.Key("links").WriteArray(shown, [&](std::size_t link) {
        json.WriteObject([&] {
            writeSite("tx", network.nodes[links[link].sender]);
            writeSite("rx", network.nodes[links[link].receiver]);
            const LinkFigures& figures = findings.links[link];
            json.Key("bits").Write(Shorten(links[link].demand));
            json.Key("snr").Write(Shorten(ToDb(figures.snr)));
            json.Key("rate").Write(Shorten(figures.rateAlone));
            json.Key("airtime").Write(Shorten(figures.airtime));
            json.Key("price").Write(Shorten(figures.price));
            if (figures.isCostly)
            {
                json.Key("costly").WriteBool(true);
            }
            json.Key("cluster").Write(mccr && !mccr->cluster.empty() ? 1.0 * mccr->cluster[link]
                                                                     : NAN);
        });
    });
    json.Key("bars").WriteArray(bars, [&](const Transmission& t) {
        std::vector bar{1.0 * t.link / static_cast<double>(stride),
                        Shorten(t.start),
                        Shorten(t.duration),
                        Shorten(t.rate)};
        if (!IsTunedAlike(t, Mode{}))
        {
            bar.insert(bar.end(), {1.0 * t.level, 1.0 * t.channel});
        }
        json.WriteArray(bar);
    });
}

void
WriteRouting(JsonWriter& json, const ScheduleResult& result)
{
    const Network& network = result.scenario.network;
    json.Key("name").Write(GetName(result.scenario.radio.routing));
    json.Key("flows").Write(static_cast<double>(network.links.size()));
    json.Key("routes").Write(static_cast<double>(result.solution.routing->routes.size()));
    json.Key("mostHops").Write(static_cast<double>(CountMostHops(*result.solution.routing)));
    json.Key("latency").Write(GetGreatest(result.solution.latencies));
    json.Key("bottleneck")
        .WriteArray(FindBottleneck(result.solution), [&](const Pressure& pressure) {
            json.WriteObject([&] {
                json.Key("name").Write(network.nodes[pressure.node].name);
                json.Key("share").Write(pressure.share);
            });
        });
}

void
WriteRadioSettings(JsonWriter& json, const NetworkScenario& scenario)
{
    const RadioParameters& radio = scenario.radio;
    for (const RadioNumber& number : RADIO_NUMBERS)
    {
        json.Key(number.name).Write(radio.*number.member);
    }
    json.Key("measuredPairs").Write(static_cast<double>(scenario.network.gains.size()));
    json.Key("rateTable").WriteArray(radio.rateTable, [&](const RateStep& step) {
        json.WriteArray(std::array{step.sinrDb, step.rate});
    });
    json.Key("singleReception").WriteBool(radio.singleReception);
    json.Key("levels").WriteArray(radio.powerLevelsDbm);
    json.Key("channels").Write(radio.channels);
    json.Key("slot").Write(radio.slot);
    json.Key("oneFrame").WriteBool(radio.oneFrame);
}

void
WriteFindings(JsonWriter& json, const ScheduleResult& result, const Findings& findings)
{
    const auto& nodes = result.scenario.network.nodes;
    const auto& links = GetScheduledLinks(result);
    const RateFunction rate = MakeRate(result.scenario.radio);
    auto writeLink = [&](std::size_t i) {
        json.WriteObject([&] {
            json.Key("tx").WriteObject(
                [&] { json.Key("name").Write(nodes[links[i].sender].name); });
            json.Key("rx").WriteObject(
                [&] { json.Key("name").Write(nodes[links[i].receiver].name); });
            json.Key("bits").Write(links[i].demand);
            json.Key("snr").Write(ToDb(findings.links[i].snr));
            json.Key("rate").Write(findings.links[i].rateAlone);
            json.Key("rateAt3DbMore").Write(rate(FromDb(3) * findings.links[i].snr));
        });
    };
    json.Key("airtime").Write(findings.airtime);
    json.Key("timeAlone").Write(findings.timeAlone);
    json.Key("cost").Write(findings.cost);
    json.Key("hasOneReceiver").WriteBool(findings.hasOneReceiver);
    if (!findings.costly.empty())
    {
        json.Key("costly").WriteObject([&] {
            auto named = findings.costly;
            named.resize(std::min(named.size(), MAX_NAMED_LINKS));
            json.Key("count").Write(static_cast<double>(findings.costly.size()));
            json.Key("cost").Write(findings.costOfCostly);
            json.Key("first").WriteArray(named, writeLink);
        });
    }
    if (findings.weakest)
    {
        json.Key("weakest");
        writeLink(*findings.weakest);
        json.Key("busiest").WriteObject([&] {
            json.Key("name").Write(nodes[findings.busiest].name);
            json.Key("time").Write(findings.timeOfBusiest);
        });
    }
}

void
WriteData(std::ostream& out, const ScheduleResult& result)
{
    const Solution& solution = result.solution;
    const RadioParameters& radio = result.scenario.radio;
    JsonWriter json(out);
    json.WriteObject([&] {
        json.Key("command").Write(result.command);
        json.Key("method").Write(result.method);
        json.Key("status").Write(GetStatusName(result));
        json.Key("faults").WriteArray(result.faults);
        json.Key("length").Write(solution.length);
        json.Key("bound").Write(solution.lowerBound);
        json.Key("tdma").Write(solution.tdmaLength);
        json.Key("upper").Write(solution.mccr ? solution.mccr->upper : NAN);
        json.Key("stages").WriteArray(ListStages(solution.stages), [&](const auto& stage) {
            json.WriteObject([&] {
                json.Key("label").Write(stage.first.label);
                json.Key("length").Write(stage.second);
            });
        });
        json.Key("withoutSlots").Write(solution.stages.withoutSlots.value_or(NAN));
        json.Key("radio").WriteObject([&] { WriteRadioSettings(json, result.scenario); });
        json.Key("plannedBacklog").WriteArray(GetPlannedBacklog(result));
        if (const auto& outcome = result.outcome)
        {
            json.Key("simulation").WriteObject([&] {
                json.Key("mac").Write(radio.framed ? "framed" : "ideal");
                json.Key("planned").Write(outcome->planned);
                json.Key("finish").Write(outcome->finish);
                json.Key("sent").Write(static_cast<double>(outcome->sentFrames));
                json.Key("lost").Write(static_cast<double>(outcome->lostFrames));
                json.Key("backlog").WriteArray(result.backlog);
            });
        }
        if (solution.routing)
        {
            json.Key("routing").WriteObject([&] { WriteRouting(json, result); });
        }
        const Findings findings = Examine(result);
        json.Key("findings").WriteObject([&] { WriteFindings(json, result, findings); });
        WriteLinks(json, result, findings);
    });
}

} // namespace

void
WriteReport(std::ostream& out, const ScheduleResult& result)
{
    std::string page = REPORT_HTML;
    boost::replace_first(page, "{{style}}", REPORT_CSS);
    std::string script;
    for (const char* part : REPORT_SCRIPTS)
    {
        script += part;
    }
    boost::replace_first(page, "{{script}}", script);
    const std::string_view marker = "{{data}}";
    const std::size_t at = page.find(marker);
    out << page.substr(0, at);
    WriteData(out, result);
    out << page.substr(at + marker.size());
}

} // namespace ns3::mccr
