// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-overview.h"

#include "model/io/network/mccr-site-doubts.h"
#include "model/io/text/mccr-text-file.h"
#include "model/problem/mccr-decibels.h"
#include "model/problem/mccr-text.h"

#include <algorithm>
#include <cmath>
#include <iostream>

namespace ns3::mccr
{

namespace
{

/// No real receiver keeps more, and no real network works on less.
constexpr double MOST_USUAL_SNR_DB = 100;
constexpr double LEAST_USUAL_SNR_DB = -40;
constexpr double WIDEST_USUAL_RANGE_DB = 150;
/// A link this many times the median is more likely a wrong coordinate.
constexpr double OUTLIER_FACTOR = 100;

/// The links, or the direct ways of the flows.
struct Survey
{
    double weakest{INFINITY};
    double strongest{0};
    std::size_t unheard{0};
    std::vector<double> metres;
};

Survey
TakeSurvey(const NetworkScenario& scenario)
{
    const auto& nodes = scenario.network.nodes;
    const auto getSnr = MakeSnr(scenario);
    Survey survey;
    for (const auto& [sender, receiver, demand] : scenario.network.links)
    {
        const double snr = getSnr(sender, receiver);
        survey.unheard += snr > 0 ? 0 : 1;
        survey.weakest = snr > 0 ? std::min(survey.weakest, snr) : survey.weakest;
        survey.strongest = std::max(survey.strongest, snr);
        survey.metres.push_back(
            CalculateDistance(nodes[sender].position, nodes[receiver].position));
    }
    return survey;
}

std::string
FormatDb(double ratio)
{
    return Join(std::round(10 * ToDb(ratio)) / 10 + 0.0);
}

void
Warn(const std::string& text)
{
    std::cerr << "warning: " << text << '\n';
}

void
WarnOfDistances(const Network& network, std::vector<double> metres)
{
    const auto longest = std::max_element(metres.begin(), metres.end());
    const Link& link = network.links[longest - metres.begin()];
    const double most = *longest;
    const auto close = std::count_if(metres.begin(), metres.end(), [](double m) { return m <= 1; });
    if (most <= 1)
    {
        Warn("every link is within the reference of 1 m, where distance makes no difference; are "
             "the positions in degrees of latitude and longitude, or in km?");
    }
    else if (2 * static_cast<std::size_t>(close) > metres.size())
    {
        Warn(Join(close,
                  " links are within the reference of 1 m, where distance makes no difference; are "
                  "the positions in metres?"));
    }
    const auto middle = metres.begin() + static_cast<std::ptrdiff_t>(metres.size() / 2);
    std::nth_element(metres.begin(), middle, metres.end());
    if (*middle > 1 && most > OUTLIER_FACTOR * *middle)
    {
        Warn(Join(Quote(network.nodes[link.sender].name),
                  " is ",
                  FormatQuantity(most, "m"),
                  " from ",
                  Quote(network.nodes[link.receiver].name),
                  ", and half of the links are at most ",
                  FormatQuantity(*middle, "m"),
                  "; is a position wrong?"));
    }
}

void
WarnOfSnr(const RadioParameters& radio, const Survey& survey)
{
    const std::string advice =
        " dB; check the units of the files, --txPowerDbm, --noiseDbm and the path loss";
    if (survey.strongest > 0 && ToDb(survey.weakest) > MOST_USUAL_SNR_DB)
    {
        Warn(Join("every link's SNR is above ", MOST_USUAL_SNR_DB, advice));
    }
    if (radio.routing == Routing::DIRECT &&
        ToDb(survey.strongest / survey.weakest) > WIDEST_USUAL_RANGE_DB)
    {
        Warn(Join("the links' SNRs are over ",
                  WIDEST_USUAL_RANGE_DB,
                  " dB apart; does a value in the files stand for none?"));
    }
    if (survey.strongest > 0 && radio.routing == Routing::DIRECT &&
        ToDb(survey.strongest * radio.spreadingGain) < LEAST_USUAL_SNR_DB)
    {
        Warn(Join("every link's SNR is below ", LEAST_USUAL_SNR_DB, advice));
    }
}

} // namespace

void
PrintOverview(std::ostream& out, const NetworkScenario& scenario)
{
    const auto& [network, radio] = scenario;
    const bool isRouted = radio.routing != Routing::DIRECT;
    Survey survey = TakeSurvey(scenario);
    out << "Network           " << network.links.size() << (isRouted ? " flow" : " link")
        << (network.links.size() == 1 ? ", " : "s, ") << network.nodes.size() << " nodes, "
        << FormatQuantity(GetTotalDemand(network), "bit") << '\n';
    if (network.links.empty())
    {
        return;
    }
    const double extent = GetExtent(network.nodes, network.nodes.size());
    out << "Extent and SNR    "
        << (extent > 0 || network.gains.empty() ? FormatQuantity(extent, "m") + " across"
                                                : "no positions")
        << (network.gains.empty() ? "" : Join(", ", network.gains.size(), " gains"));
    if (survey.strongest > 0)
    {
        out << "; " << FormatDb(survey.weakest) << " to " << FormatDb(survey.strongest) << " dB"
            << (isRouted ? " without relays" : "");
    }
    out << (survey.unheard > 0 ? Join("; ", survey.unheard, " with no direct signal") : "")
        << std::endl;
    if (network.gains.empty())
    {
        WarnOfDistances(network, std::move(survey.metres));
    }
    WarnOfSnr(radio, survey);
}

} // namespace ns3::mccr
