// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-export.h"

#include "model/io/export/mccr-tsch-cells.h"
#include "model/io/text/mccr-output-file.h"
#include "model/io/text/mccr-text-file.h"

#include "ns3/double.h"
#include "ns3/mccr-error.h"
#include "ns3/mccr-phy.h"
#include "ns3/object-factory.h"
#include "ns3/uinteger.h"

#include <boost/algorithm/string/predicate.hpp>
#include <iostream>

namespace ns3::mccr
{

namespace
{

/// From a PHY, so that they are those of the simulation, whatever its attributes' defaults.
Carriers
GetCarriers(const RadioParameters& radio)
{
    const auto phy = CreateObjectWithAttributes<MccrPhy>("Bandwidth",
                                                         DoubleValue(radio.bandwidthHz),
                                                         "SpreadingGain",
                                                         DoubleValue(radio.spreadingGain),
                                                         "Channels",
                                                         UintegerValue(radio.channels));
    const auto bands = phy->GetRxSpectrumModel();
    Carriers carriers{{}, radio.bandwidthHz * radio.spreadingGain};
    std::transform(bands->Begin(),
                   bands->End(),
                   std::back_inserter(carriers.centres),
                   [](const BandInfo& band) { return band.fc; });
    phy->Dispose();
    return carriers;
}

/// Runs a step, and names the file in any Error.
template <typename Step>
auto
Naming(const std::string& path, Step step)
{
    try
    {
        return step();
    }
    catch (const Error& error)
    {
        throw Error(path + ": cannot export: " + error.what());
    }
}

} // namespace

Export::Export(std::string path, const NetworkScenario& scenario)
    : m_path(std::move(path))
{
    Naming(m_path, [&] {
        const bool isForEmane = boost::iends_with(m_path, ".xml");
        if (!isForEmane && !boost::iends_with(m_path, ".csv"))
        {
            throw Error("the name must end in .csv for TSCH cells, or in .xml for EMANE");
        }
        if (scenario.radio.slot == 0)
        {
            throw Error("it takes a schedule in whole slots; give --slot=SECONDS");
        }
        if (isForEmane)
        {
            m_emane.emplace(scenario, GetCarriers(scenario.radio));
        }
    });
}

void
Export::Write(const ScheduleResult& result) const
{
    if (!result.faults.empty())
    {
        std::cerr << "note: " << m_path << " is not written, as the schedule fails its check\n";
        return;
    }
    const Network& network = result.scenario.network;
    const Roster roster = Naming(m_path, [&] { return Roster(result); });
    WriteFile(m_path, [&](std::ostream& out) {
        Naming(m_path, [&] {
            m_emane ? m_emane->Write(out, network, roster) : WriteTschCells(out, network, roster);
        });
    });
    if (const auto node = roster.FindSharedReceiver())
    {
        std::cerr << "warning: in " << m_path << ", " << Quote(network.nodes[*node].name)
                  << " receives from several nodes in one slot, which "
                  << (m_emane ? "EMANE's TDMA model" : "a TSCH radio")
                  << " cannot do; solve with --singleReception\n";
    }
}

} // namespace ns3::mccr
