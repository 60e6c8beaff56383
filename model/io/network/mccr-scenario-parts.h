// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_SCENARIO_PARTS_H
#define MCCR_SCENARIO_PARTS_H

#include "ns3/mccr-scenario.h"

namespace ns3::mccr
{

constexpr uint32_t MAX_BATCHES = 1000000;
constexpr double MAX_POWER_DBM = 300; //!< Either side of 0
constexpr double MIN_SLOT = 1e-9;
constexpr double MAX_SLOT = 1e6;

/// A numeric radio flag: one list serves the command line and the result file.
struct RadioNumber
{
    const char* name;
    double RadioParameters::*member;
    double least;
    double most;
    const char* help;
};

inline constexpr RadioNumber RADIO_NUMBERS[] = {
    {"txPowerDbm", &RadioParameters::txPowerDbm, -MAX_POWER_DBM, MAX_POWER_DBM, "Transmit power"},
    {"noiseDbm", &RadioParameters::noiseDbm, -300, 300, "Noise, total over the band"},
    {"exponent", &RadioParameters::exponent, 0.1, 20, "Path loss exponent"},
    {"referenceLossDb",
     &RadioParameters::referenceLossDb,
     -300,
     300,
     "Path loss at 1 m and closer"},
    {"bandwidthHz", &RadioParameters::bandwidthHz, 1e-3, 1e15, "Bandwidth before spreading"},
    {"spreadingGain", &RadioParameters::spreadingGain, 1e-3, 1e12, "Factor on the SINR"},
};

/// A numeric rule of the receivers, which a radio need not have.
struct ReceiverNumber
{
    const char* name;
    std::optional<double> RadioParameters::*member;
    double least;
    double most;
    const char* help;
};

inline constexpr ReceiverNumber RECEIVER_NUMBERS[] = {
    {"sensitivityDbm",
     &RadioParameters::sensitivityDbm,
     -300,
     300,
     "A weaker signal carries nothing, but interferes"},
    {"lockDbm",
     &RadioParameters::lockDbm,
     -300,
     300,
     "A signal this strong takes a receiver if it arrives before the receiver's own"},
    {"captureWindow",
     &RadioParameters::captureWindow,
     -1e6,
     1e6,
     "Seconds by which the receiver's own signal may then be late; if negative, must be early"},
    {"ackSinrDb",
     &RadioParameters::ackSinrDb,
     -300,
     300,
     "All receivers acknowledge at once, and each answer needs this SINR"},
};

/// Whether it has any of the RECEIVER_NUMBERS.
bool HasReceiverRules(const RadioParameters& radio);

/// The directions that have a signal, but carry nothing for their delivery ratio. Ascending.
std::vector<std::pair<uint32_t, uint32_t>> ListLossyPairs(const NetworkScenario& scenario);

/// The scenario must outlive them.
ReceiverRules MakeReceiverRules(const NetworkScenario& scenario);

/// The seconds that light takes between two positions, in whole nanoseconds as in ns-3.
double GetFlightTime(const Vector& from, const Vector& to);

/// The level that has this power.
std::optional<uint16_t> FindLevel(const RadioParameters& radio, double dbm);

/// Whether it has power levels, several channels or a slot.
bool HasChoices(const RadioParameters& radio);

RadioChoices GetChoices(const RadioParameters& radio);

/// The SNR between any two nodes at the highest level. The scenario must outlive it.
Problem::Snr MakeSnr(const NetworkScenario& scenario);

RateFunction MakeRate(const RadioParameters& radio);

/// In bits.
double GetTotalDemand(const Network& network);

/// Throws Error unless its links and gains are between its nodes, and its radio is within the
/// limits.
void RequireValid(const NetworkScenario& scenario);

/// The problem of the hops of some routes. An Error about one names its nodes.
Problem MakeProblemOfHops(const NetworkScenario& scenario, const std::vector<Link>& hops);

} // namespace ns3::mccr

#endif // MCCR_SCENARIO_PARTS_H
