// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-controller.h"

#include "mccr-control-plane.h"

#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/pointer.h"

namespace ns3
{

NS_OBJECT_ENSURE_REGISTERED(MccrController);

using Settings = mccr::ControlSettings;

template <auto Member, typename Value>
void
MccrController::Set(Value value)
{
    m_plane->GetNetwork().settings.*Member = value;
}

template <auto Member, typename Value>
Value
MccrController::Get() const
{
    return m_plane->GetNetwork().settings.*Member;
}

TypeId
MccrController::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::MccrController")
            .SetParent<Object>()
            .SetGroupName("Mccr")
            .AddAttribute(
                "PlanningLossModel",
                "A deterministic model of the mean gains, to plan with when the "
                "channel's is random.",
                PointerValue(),
                MakePointerAccessor(
                    &MccrController::Set<&Settings::planningLoss, Ptr<PropagationLossModel>>,
                    &MccrController::Get<&Settings::planningLoss, Ptr<PropagationLossModel>>),
                MakePointerChecker<PropagationLossModel>())
            .AddAttribute("Margin",
                          "SINR held in reserve when planning, in dB.",
                          DoubleValue(0),
                          MakeDoubleAccessor(&MccrController::Set<&Settings::marginDb, double>,
                                             &MccrController::Get<&Settings::marginDb, double>),
                          MakeDoubleChecker<double>(-300, 300))
            .AddAttribute("MinSnr",
                          "A link with less SNR after despreading, in dB, is out of range.",
                          DoubleValue(mccr::DEFAULT_MIN_SNR_DB),
                          MakeDoubleAccessor(&MccrController::Set<&Settings::minSnrDb, double>,
                                             &MccrController::Get<&Settings::minSnrDb, double>),
                          MakeDoubleChecker<double>(-300, 300))
            .AddAttribute(
                "BroadcastRate",
                "The rate of broadcast and multicast. At 0 it is the highest that "
                "reaches every device in range.",
                DataRateValue(DataRate(0)),
                MakeDataRateAccessor(&MccrController::Set<&Settings::broadcastRate, DataRate>,
                                     &MccrController::Get<&Settings::broadcastRate, DataRate>),
                MakeDataRateChecker())
            .AddAttribute("Adapt",
                          "Whether rates allow for what receivers have met, and for motion.",
                          BooleanValue(true),
                          MakeBooleanAccessor(&MccrController::Set<&Settings::adapts, bool>,
                                              &MccrController::Get<&Settings::adapts, bool>),
                          MakeBooleanChecker())
            .AddAttribute("LongDelay",
                          "If signals take longer than this to cross the network, grants are "
                          "placed by the delay of each pair of devices instead of a common guard, "
                          "and packets on the air take no room in their MAC.",
                          TimeValue(MicroSeconds(100)),
                          MakeTimeAccessor(&MccrController::Set<&Settings::longDelay, Time>,
                                           &MccrController::Get<&Settings::longDelay, Time>),
                          MakeTimeChecker(Time(0)))
            .AddTraceSource("Round",
                            "A fluid schedule starts.",
                            MakeTraceSourceAccessor(&MccrController::m_roundTrace),
                            "ns3::MccrController::RoundTracedCallback");
    return tid;
}

MccrController::MccrController()
    : m_plane(std::make_unique<mccr::ControlPlane>(mccr::ControlPlane::Policy{
          [this](mccr::NetworkView& network) { return Decide(network); },
          [this](const mccr::Backlog& backlog, mccr::Priority priority, Time left) {
              NoteArrival(backlog, priority, left);
          },
          [this](Time length, uint32_t links, double fraction) {
              m_roundTrace(length, links, fraction);
          }}))
{
}

MccrController::~MccrController() = default;

void
MccrController::Install(const NetDeviceContainer& devices)
{
    m_plane->Add(devices, this);
}

void
MccrController::NoteArrival(const mccr::Backlog& /* backlog */,
                            mccr::Priority /* priority */,
                            Time /* left */)
{
}

void
MccrController::Interrupt()
{
    m_plane->Interrupt();
}

void
MccrController::SetRelaying(bool relays)
{
    m_plane->GetNetwork().settings.relays = relays;
    m_plane->NoteSwitch();
}

bool
MccrController::IsRelaying() const
{
    return m_plane->GetNetwork().settings.relays;
}

mccr::ManagedNetwork&
MccrController::GetNetwork() const
{
    return m_plane->GetNetwork();
}

uint32_t
MccrController::GetDeviceCount() const
{
    return m_plane->GetNetwork().devices.size();
}

Time
MccrController::GetLongDelay() const
{
    return m_plane->GetNetwork().GetLongDelay();
}

std::optional<uint32_t>
MccrController::FindDevice(Ptr<NetDevice> device) const
{
    const mccr::Devices& devices = m_plane->GetNetwork().devices;
    const auto found = std::find(devices.begin(), devices.end(), device);
    if (found == devices.end())
    {
        return std::nullopt;
    }
    return found - devices.begin();
}

std::vector<std::string>
MccrController::FindFaults(std::vector<mccr::Link> links, const mccr::Schedule& schedule) const
{
    for (auto& link : links)
    {
        link.demand = 0;
    }
    const mccr::ManagedNetwork& network = m_plane->GetNetwork();
    const MccrChannelReader reader(mccr::ViewOwnDevices(network.devices),
                                   network.settings.planningLoss,
                                   0);
    return mccr::CheckSchedule(reader.AddChoices(reader.GetProblem(std::move(links))), schedule);
}

void
MccrController::CheckRadioMode(const mccr::Transmission& transmission, uint32_t sender) const
{
    mccr::RequireMode(transmission, m_plane->GetNetwork().devices[sender]);
}

void
MccrController::DoDispose()
{
    m_plane->Dispose();
    Object::DoDispose();
}

} // namespace ns3
