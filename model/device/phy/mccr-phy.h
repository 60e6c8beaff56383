// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_PHY_H
#define MCCR_PHY_H

#include "ns3/antenna-model.h"
#include "ns3/mac48-address.h"
#include "ns3/mccr-drop-reason.h"
#include "ns3/mccr-error-model.h"
#include "ns3/mccr-reception.h"
#include "ns3/spectrum-channel.h"
#include "ns3/spectrum-phy.h"
#include "ns3/traced-callback.h"

#include <memory>
#include <optional>

namespace ns3
{

namespace mccr
{
class Transceiver;
} // namespace mccr

/**
 * @ingroup mccr-device
 * A half-duplex radio that receives several frames at once, each judged by the SINR it met. It is
 * tuned to one of its Channels at a time.
 *
 * It knows nothing of schedules: every decision follows from the signals that the channel
 * delivers, those of other technologies included.
 */
class MccrPhy : public SpectrumPhy
{
  public:
    /// What the radio is doing, for energy models.
    enum State
    {
        IDLE,  //!< Awake, but neither sending nor receiving
        TX,    //!< Sending
        RX,    //!< Receiving at least one frame
        SLEEP, //!< Asleep outside its grants
        OFF,   //!< Switched off
    };

    /**
     * The signature of the trace source "State".
     * @param state the new state
     */
    using StateTracedCallback = void (*)(State state);

    /// @return the TypeId
    static TypeId GetTypeId();

    MccrPhy();
    ~MccrPhy() override;

    /// @cond !MCCR_WITHOUT_NS3
    void SetDevice(Ptr<NetDevice> device) override;
    Ptr<NetDevice> GetDevice() const override;
    void SetMobility(Ptr<MobilityModel> mobility) override;
    /// @endcond

    /// @return the model that was set, or else that of the device's node
    Ptr<MobilityModel> GetMobility() const override;

    /// @param channel the channel to send on and listen to; a second call aborts
    void SetChannel(Ptr<SpectrumChannel> channel) override;

    /**
     * @return one band for each of its Channels
     * @throws mccr::Error if ChannelSpacing makes them overlap
     */
    Ptr<const SpectrumModel> GetRxSpectrumModel() const override;

    /// @cond !MCCR_WITHOUT_NS3
    Ptr<Object> GetAntenna() const override;
    void StartRx(Ptr<SpectrumSignalParameters> params) override;
    /// @endcond

    /// @return the channel
    Ptr<SpectrumChannel> GetChannel() const;

    /// @return what the radio is doing
    State GetState() const;

    /// @param on false to make the radio neither send nor receive
    void SetOn(bool on);

    /// @return its power levels in dBm, highest first: TxPowerLevels, or else TxPower alone
    std::vector<double> GetPowerLevels() const;

    /// @return the power spectral density of its frames at the highest level, on channel 0
    Ptr<SpectrumValue> CreateTxPsd() const;

    /**
     * @param marginDb SINR to hold in reserve
     * @return the rates at which it receives without loss
     */
    mccr::RateFunction GetRateFunction(double marginDb = 0) const;

    /// @return its working part, for the module's own MAC and planners
    mccr::Transceiver& GetTransceiver() const;

  protected:
    /// Lets go of the device, the mobility model and the channel.
    void DoDispose() override;

  private:
    /// @param value the attribute that a member of the settings holds
    template <auto Member, typename Value>
    void Set(Value value);

    /// @return that attribute
    template <auto Member, typename Value>
    Value Get() const;

    /// @param value Channels or ChannelSpacing, which must not change once the bands are in use
    template <auto Member, typename Value>
    void SetBands(Value value);

    /// @param text the attribute TxPowerLevels
    void SetPowerLevels(const std::string& text);

    /// @return the attribute TxPowerLevels
    std::string GetPowerLevelsText() const;

    /// @param model the error model, or null for Shannon's
    void SetErrorModel(Ptr<MccrErrorModel> model);

    Ptr<NetDevice> m_device;                          //!< The device
    mutable Ptr<MobilityModel> m_mobility;            //!< Found on first use, unless set
    mutable Ptr<const SpectrumModel> m_spectrum;      //!< Made on first use
    Ptr<SpectrumChannel> m_channel;                   //!< The channel
    std::unique_ptr<mccr::Transceiver> m_transceiver; //!< Sends and receives

    TracedCallback<Ptr<const Packet>, const mccr::Reception&>
        m_receptionTrace;                                            //!< Trace source Reception
    TracedCallback<Ptr<const Packet>> m_txTrace;                     //!< Trace source Tx
    TracedCallback<Ptr<const Packet>> m_rxTrace;                     //!< Trace source Rx
    TracedCallback<Ptr<const Packet>, mccr::DropReason> m_dropTrace; //!< Trace source Drop
    TracedCallback<State> m_stateTrace;                              //!< Trace source State
};

} // namespace ns3

#endif // MCCR_PHY_H
