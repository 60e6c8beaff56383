// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-export.h"

#include "../../problem/mccr-text.h"
#include "../text/mccr-output-file.h"
#include "../text/mccr-text-file.h"
#include "mccr-emane-schedule.h"
#include "mccr-tsch-cells.h"

#include <boost/algorithm/string/predicate.hpp>

namespace ns3::mccr
{

namespace
{

/// As MccrPhy lays out its bands.
Carriers
GetCarriers(const RadioParameters& radio, const ExportSettings& settings)
{
    if (!(settings.frequencyHz > 0))
    {
        throw Error(
            "EMANE needs the frequency of channel 0; set frequencyHz in the ExportSettings");
    }
    Carriers carriers{{}, radio.bandwidthHz * radio.spreadingGain};
    const double spacing =
        settings.channelSpacingHz != 0 ? settings.channelSpacingHz : carriers.width;
    if (radio.channels > 1 && !(spacing >= carriers.width * (1 - 1e-12)))
    {
        throw Error(Join("channels must not overlap, but their spacing is ",
                         spacing,
                         " Hz and each occupies ",
                         carriers.width,
                         " Hz"));
    }
    for (uint32_t channel = 0; channel < radio.channels; ++channel)
    {
        carriers.centres.push_back(std::max(settings.frequencyHz, carriers.width / 2) +
                                   channel * spacing);
    }
    return carriers;
}

/// Nothing for TSCH.
std::optional<EmaneWriter>
ChooseFormat(const NetworkScenario& scenario,
             const std::string& path,
             const ExportSettings& settings)
{
    const bool isForEmane = boost::iends_with(path, ".xml");
    if (!isForEmane && !boost::iends_with(path, ".csv"))
    {
        throw Error("the name must end in .csv for TSCH cells, or in .xml for EMANE");
    }
    if (scenario.radio.slot == 0)
    {
        throw Error("it takes a schedule in whole slots; give RadioParameters::slot=SECONDS");
    }
    if (!isForEmane)
    {
        return std::nullopt;
    }
    return EmaneWriter(scenario, GetCarriers(scenario.radio, settings));
}

} // namespace

void
RequireExportable(const NetworkScenario& scenario,
                  const std::string& path,
                  const ExportSettings& settings)
{
    WithFileName(path + ": cannot export", [&] { ChooseFormat(scenario, path, settings); });
}

std::vector<std::string>
ExportSlots(const ScheduleResult& result, const std::string& path, const ExportSettings& settings)
{
    RequireSavable(result, path);
    const Network& network = result.scenario.network;
    std::vector<std::string> warnings;
    auto write = [&](std::ostream& out) {
        const auto emane = ChooseFormat(result.scenario, path, settings);
        if (!result.faults.empty())
        {
            throw Error("the schedule fails its check: " + result.faults.front());
        }
        const Roster roster(result);
        emane ? emane->Write(out, network, roster) : WriteTschCells(out, network, roster);
        if (const auto node = roster.FindSharedReceiver())
        {
            warnings.push_back(Join("in ",
                                    path,
                                    ", ",
                                    Quote(network.nodes[*node].name),
                                    " receives from several nodes in one slot, which ",
                                    emane ? "EMANE's TDMA model" : "a TSCH radio",
                                    " cannot do; solve with RadioParameters::singleReception"));
        }
    };
    WriteFile(path, [&](std::ostream& out) {
        WithFileName(path + ": cannot export", [&] { write(out); });
    });
    return warnings;
}

} // namespace ns3::mccr
