// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_SCENARIO_H
#define MCCR_SCENARIO_H

#include "ns3/mccr-flows.h"
#include "ns3/mccr-network.h"

#include <optional>

namespace ns3::mccr
{

constexpr uint32_t MAX_BATCHES = 1000000;
constexpr double MAX_POWER_DBM = 300; //!< Either side of 0
constexpr double MIN_SLOT = 1e-9;
constexpr double MAX_SLOT = 1e6;

/// The radio flags of the programs.
struct RadioParameters
{
    double txPowerDbm{30};
    double noiseDbm{-100};
    double exponent{4};
    double referenceLossDb{0};
    double bandwidthHz{1e6};
    double spreadingGain{1};
    std::vector<RateStep> rateTable; //!< Empty for Shannon's rate
    bool singleReception{false};
    bool framed{false};
    Routing routing{Routing::DIRECT};   //!< With any other, the links of the network are flows
    uint32_t batches{0};                //!< 0 to choose
    std::vector<double> powerLevelsDbm; //!< Highest first; empty for txPowerDbm alone
    uint32_t channels{1};
    double slot{0}; //!< Seconds; 0 for none

    /// Takes them in any order and merges repeats. The highest becomes txPowerDbm.
    void SetPowerLevels(std::vector<double> dbm);

    /// @param level that of a transmission; 0 is the highest
    double GetPowerDbm(uint16_t level = 0) const;

    std::optional<uint16_t> FindLevel(double dbm) const;

    /// Whether it has power levels, several channels or a slot.
    bool HasChoices() const;

    RadioChoices GetChoices() const;
};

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

/// All that defines a problem for the programs.
struct NetworkScenario
{
    Network network;
    RadioParameters radio;
};

/// The SNR between any two nodes at the highest level. The scenario must outlive it.
Problem::Snr MakeSnr(const NetworkScenario& scenario);

RateFunction MakeRate(const RadioParameters& radio);

/// In bits.
double GetTotalDemand(const Network& network);

} // namespace ns3::mccr

#endif // MCCR_SCENARIO_H
