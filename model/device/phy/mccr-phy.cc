// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-phy.h"

#include "../../problem/mccr-decibels.h"
#include "../../problem/mccr-text.h"
#include "../channel/mccr-band-channel.h"
#include "mccr-level-lists.h"
#include "mccr-transceiver.h"

#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/mccr-error.h"
#include "ns3/net-device.h"
#include "ns3/node.h"
#include "ns3/pointer.h"
#include "ns3/string.h"
#include "ns3/uinteger.h"

namespace ns3
{

NS_OBJECT_ENSURE_REGISTERED(MccrPhy);

using mccr::RadioSettings;

namespace
{

Bands
MakeBands(const RadioSettings& settings)
{
    const double width = settings.GetWidth();
    if (settings.GetSpacing() < width * (1 - 1e-12))
    {
        throw mccr::Error(mccr::Join("channels must not overlap, but ChannelSpacing is ",
                                     settings.channelSpacing,
                                     " Hz and each occupies Bandwidth times SpreadingGain, ",
                                     width,
                                     " Hz"));
    }
    const double first = std::max(0.0, settings.frequency - width / 2);
    Bands bands;
    for (uint32_t channel = 0; channel < settings.channels; ++channel)
    {
        // Rounding must not make neighbours overlap.
        const double low = bands.empty()
                               ? first
                               : std::max(bands.back().fh, first + channel * settings.GetSpacing());
        bands.push_back({low, low + width / 2, low + width});
    }
    return bands;
}

} // namespace

template <auto Member, typename Value>
void
MccrPhy::Set(Value value)
{
    m_transceiver->ChangeSettings().*Member = value;
}

template <auto Member, typename Value>
Value
MccrPhy::Get() const
{
    return m_transceiver->GetSettings().*Member;
}

template <auto Member, typename Value>
void
MccrPhy::SetBands(Value value)
{
    if (m_spectrum && value != Get<Member, Value>())
    {
        throw mccr::Error("Channels and ChannelSpacing cannot change once a radio is installed; "
                          "give them to MccrHelper::SetPhyAttribute before Install");
    }
    Set<Member>(value);
}

TypeId
MccrPhy::GetTypeId()
{
    // The channel files a radio under its band, so these cannot change later.
    constexpr auto FIXED = TypeId::ATTR_GET | TypeId::ATTR_CONSTRUCT;
    static TypeId tid =
        TypeId("ns3::MccrPhy")
            .SetParent<SpectrumPhy>()
            .SetGroupName("Mccr")
            .AddConstructor<MccrPhy>()
            .AddAttribute("TxPower",
                          "Transmit power in dBm, unless there are TxPowerLevels.",
                          DoubleValue(30),
                          MakeDoubleAccessor(&MccrPhy::Set<&RadioSettings::txPowerDbm, double>,
                                             &MccrPhy::Get<&RadioSettings::txPowerDbm, double>),
                          MakeDoubleChecker<double>())
            .AddAttribute(
                "TxPowerLevels",
                "The powers that a transmission may take, in place of TxPower: dBm "
                "between commas, in any order.",
                StringValue(""),
                MakeStringAccessor(&MccrPhy::SetPowerLevels, &MccrPhy::GetPowerLevelsText),
                MakeStringChecker())
            .AddAttribute("Noise",
                          "Noise power over the whole band of one channel, in dBm.",
                          DoubleValue(-100),
                          MakeDoubleAccessor(&MccrPhy::Set<&RadioSettings::noiseDbm, double>,
                                             &MccrPhy::Get<&RadioSettings::noiseDbm, double>),
                          MakeDoubleChecker<double>())
            .AddAttribute("Bandwidth",
                          "Bandwidth before spreading, in Hz.",
                          FIXED,
                          DoubleValue(1e6),
                          MakeDoubleAccessor(&MccrPhy::Set<&RadioSettings::bandwidth, double>,
                                             &MccrPhy::Get<&RadioSettings::bandwidth, double>),
                          MakeDoubleChecker<double>(1e-9))
            .AddAttribute("SpreadingGain",
                          "Factor on the SINR, and on the band that the signal occupies.",
                          FIXED,
                          DoubleValue(1),
                          MakeDoubleAccessor(&MccrPhy::Set<&RadioSettings::spreadingGain, double>,
                                             &MccrPhy::Get<&RadioSettings::spreadingGain, double>),
                          MakeDoubleChecker<double>(1e-9))
            .AddAttribute("Frequency",
                          "Centre of the band of channel 0, in Hz.",
                          FIXED,
                          DoubleValue(2.412e9),
                          MakeDoubleAccessor(&MccrPhy::Set<&RadioSettings::frequency, double>,
                                             &MccrPhy::Get<&RadioSettings::frequency, double>),
                          MakeDoubleChecker<double>(0))
            .AddAttribute(
                "Channels",
                "How many channels it can tune to, from Frequency upwards.",
                UintegerValue(1),
                MakeUintegerAccessor(&MccrPhy::SetBands<&RadioSettings::channels, uint32_t>,
                                     &MccrPhy::Get<&RadioSettings::channels, uint32_t>),
                MakeUintegerChecker<uint32_t>(1, mccr::RadioChoices::MAX_CHANNELS))
            .AddAttribute(
                "ChannelSpacing",
                "Hz between the centres of two channels. At 0 their bands are adjacent.",
                DoubleValue(0),
                MakeDoubleAccessor(&MccrPhy::SetBands<&RadioSettings::channelSpacing, double>,
                                   &MccrPhy::Get<&RadioSettings::channelSpacing, double>),
                MakeDoubleChecker<double>(0, 1e12))
            .AddAttribute("SingleReception",
                          "Whether it decodes only one frame at a time.",
                          BooleanValue(false),
                          MakeBooleanAccessor(&MccrPhy::Set<&RadioSettings::singleReception, bool>,
                                              &MccrPhy::Get<&RadioSettings::singleReception, bool>),
                          MakeBooleanChecker())
            .AddAttribute("AckSinr",
                          "The SINR before despreading, in dB, that the acknowledgement of each "
                          "frame needs. It implies SingleReception. At -1000 none is sent.",
                          DoubleValue(mccr::NO_ACKS_DB),
                          MakeDoubleAccessor(&MccrPhy::Set<&RadioSettings::ackSinrDb, double>,
                                             &MccrPhy::Get<&RadioSettings::ackSinrDb, double>),
                          MakeDoubleChecker<double>(mccr::NO_ACKS_DB, 300))
            .AddAttribute(
                "TransmitOnly",
                "Whether it never receives, which spares the default channel its work for it.",
                FIXED,
                BooleanValue(false),
                MakeBooleanAccessor(&MccrPhy::Set<&RadioSettings::transmitOnly, bool>,
                                    &MccrPhy::Get<&RadioSettings::transmitOnly, bool>),
                MakeBooleanChecker())
            .AddAttribute(
                "Antenna",
                "The antenna; isotropic if null.",
                PointerValue(),
                MakePointerAccessor(&MccrPhy::Set<&RadioSettings::antenna, Ptr<AntennaModel>>,
                                    &MccrPhy::Get<&RadioSettings::antenna, Ptr<AntennaModel>>),
                MakePointerChecker<AntennaModel>())
            .AddAttribute(
                "ErrorModel",
                "Decides which frames survive; Shannon's if null.",
                PointerValue(),
                MakePointerAccessor(&MccrPhy::SetErrorModel,
                                    &MccrPhy::Get<&RadioSettings::errorModel, Ptr<MccrErrorModel>>),
                MakePointerChecker<MccrErrorModel>())
            .AddTraceSource("Tx",
                            "A frame goes on the air.",
                            MakeTraceSourceAccessor(&MccrPhy::m_txTrace),
                            "ns3::Packet::TracedCallback")
            .AddTraceSource("Rx",
                            "A frame was received whole.",
                            MakeTraceSourceAccessor(&MccrPhy::m_rxTrace),
                            "ns3::Packet::TracedCallback")
            .AddTraceSource("Drop",
                            "A frame meant for this radio was lost, or one of its own was not sent "
                            "or not acknowledged.",
                            MakeTraceSourceAccessor(&MccrPhy::m_dropTrace),
                            "ns3::mccr::DropTracedCallback")
            .AddTraceSource("Reception",
                            "A frame that was meant for this radio ended, with its SINR and rate.",
                            MakeTraceSourceAccessor(&MccrPhy::m_receptionTrace),
                            "ns3::mccr::ReceptionTracedCallback")
            .AddTraceSource("State",
                            "The radio's state changed.",
                            MakeTraceSourceAccessor(&MccrPhy::m_stateTrace),
                            "ns3::MccrPhy::StateTracedCallback");
    return tid;
}

MccrPhy::MccrPhy()
    : m_transceiver(std::make_unique<mccr::Transceiver>(*this,
                                                        mccr::Transceiver::Traces{m_txTrace,
                                                                                  m_rxTrace,
                                                                                  m_dropTrace,
                                                                                  m_receptionTrace,
                                                                                  m_stateTrace}))
{
}

MccrPhy::~MccrPhy() = default;

void
MccrPhy::DoDispose()
{
    m_device = nullptr;
    m_mobility = nullptr;
    m_channel = nullptr;
    m_transceiver->Attach(nullptr);
    m_stateTrace = {};
    m_txTrace = {};
    SpectrumPhy::DoDispose();
}

void
MccrPhy::SetDevice(Ptr<NetDevice> device)
{
    m_device = device;
}

Ptr<NetDevice>
MccrPhy::GetDevice() const
{
    return m_device;
}

void
MccrPhy::SetMobility(Ptr<MobilityModel> mobility)
{
    m_mobility = mobility;
}

Ptr<MobilityModel>
MccrPhy::GetMobility() const
{
    if (!m_mobility && m_device && m_device->GetNode())
    {
        m_mobility = m_device->GetNode()->GetObject<MobilityModel>();
    }
    return m_mobility;
}

void
MccrPhy::SetChannel(Ptr<SpectrumChannel> channel)
{
    NS_ABORT_MSG_IF(m_channel, "an MccrPhy cannot change its channel");
    m_channel = channel;
    // Routing and neighbour caches find devices through the channel's list.
    if (const auto ours = DynamicCast<mccr::BandChannel>(channel);
        ours && m_transceiver->GetSettings().transmitOnly)
    {
        ours->AddSender(this);
    }
    else
    {
        channel->AddRx(this);
    }
}

Ptr<SpectrumChannel>
MccrPhy::GetChannel() const
{
    return m_channel;
}

Ptr<const SpectrumModel>
MccrPhy::GetRxSpectrumModel() const
{
    // Channels compare spectrum models by identity, so radios on one band share one.
    static std::map<std::tuple<double, double, uint32_t, double>, Ptr<const SpectrumModel>> models;
    if (!m_spectrum)
    {
        const RadioSettings& settings = m_transceiver->GetSettings();
        auto& model = models
            [{settings.frequency, settings.GetWidth(), settings.channels, settings.GetSpacing()}];
        if (!model)
        {
            model = Create<SpectrumModel>(MakeBands(settings));
        }
        m_spectrum = model;
    }
    return m_spectrum;
}

Ptr<Object>
MccrPhy::GetAntenna() const
{
    return m_transceiver->GetSettings().antenna;
}

std::vector<double>
MccrPhy::GetPowerLevels() const
{
    const RadioSettings& settings = m_transceiver->GetSettings();
    return settings.levelsDbm.empty() ? std::vector{settings.txPowerDbm} : settings.levelsDbm;
}

Ptr<SpectrumValue>
MccrPhy::CreateTxPsd() const
{
    return m_transceiver->CreatePsd({});
}

mccr::RateFunction
MccrPhy::GetRateFunction(double marginDb) const
{
    const RadioSettings& settings = m_transceiver->GetSettings();
    return settings.errorModel->GetRateFunction(settings.bandwidth,
                                                settings.spreadingGain / mccr::FromDb(marginDb));
}

MccrPhy::State
MccrPhy::GetState() const
{
    return m_transceiver->GetState();
}

void
MccrPhy::SetOn(bool on)
{
    m_transceiver->SetOn(on);
}

void
MccrPhy::StartRx(Ptr<SpectrumSignalParameters> params)
{
    m_transceiver->StartRx(params);
}

mccr::Transceiver&
MccrPhy::GetTransceiver() const
{
    return *m_transceiver;
}

void
MccrPhy::SetPowerLevels(const std::string& text)
{
    m_transceiver->ChangeSettings().levelsDbm = mccr::ParsePowerLevels(text);
}

std::string
MccrPhy::GetPowerLevelsText() const
{
    std::string text;
    for (double dbm : m_transceiver->GetSettings().levelsDbm)
    {
        text += (text.empty() ? "" : ",") + mccr::FormatExactly(dbm);
    }
    return text;
}

void
MccrPhy::SetErrorModel(Ptr<MccrErrorModel> model)
{
    m_transceiver->ChangeSettings().errorModel =
        model ? model : Ptr<MccrErrorModel>(CreateObject<MccrShannonErrorModel>());
}

} // namespace ns3
