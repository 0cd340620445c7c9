// What the runtime and every model start with. It is precompiled, since parsing it takes seconds.
#ifndef ENGINE_VERILATOR_PRELUDE_HPP
#define ENGINE_VERILATOR_PRELUDE_HPP

#include <cstdarg>

#include "engine/verilator/shim.h"

#define VL_USER_FINISH
#define VL_USER_STOP
#define VL_USER_STOP_MAYBE
#define VL_USER_FATAL
#define VL_USER_WARN
#define VL_TIME_CONTEXT
#define VL_PRINTF lcdcosim_printf
#define VL_VPRINTF lcdcosim_vprintf

int lcdcosim_printf(const char *format, ...) __attribute__((format(printf, 1, 2)));
int lcdcosim_vprintf(const char *format, va_list arguments);
extern shim_host *lcdcosim_host;
// For sim/source/cells/lcdcosim_clock.v. The shim defines it.
void lcdcosim_start_clock(uint8_t *level, uint64_t ps, uint64_t per, bool in_phase,
                          uint64_t delay_ps);

struct lcdcosim_abandoned {
};

#include "verilated.h"
#include "verilated_dpi.h"
#include "verilated_syms.h"
#include "verilated_vcd_c.h"

#include "engine/verilator/model.hpp"

// The standard has $time round to its module's unit, but Verilator would cut the fraction off.
#undef VL_TIME_UNITED_Q
#define VL_TIME_UNITED_Q(scale) \
    ((VL_TIME_Q() + static_cast<QData>(scale) / 2) / static_cast<QData>(scale))

// Takes the place of VlTriggerVec where that keeps a byte for each flag, as in Verilator 5.006. A
// design with a few derived clocks spends most of its time in loops over those bytes. This has the
// layout of later versions, 64 flags to a word.
template <size_t COUNT> class packed_triggers
{
public:
    struct flag {
        QData &word;
        QData bit;

        operator bool() const
        {
            return word & bit;
        }
        void operator=(bool is_set) // NOLINT(misc-unconventional-assign-operator)
        {
            word = (word & ~bit) | (is_set ? bit : 0);
        }
    };

    flag at(size_t index)
    {
        return {words[index / 64], 1ULL << index % 64};
    }
    bool any() const
    {
        QData all = 0;

        for (const QData word : words)
            all |= word;
        return all != 0;
    }
    void clear()
    {
        words.fill(0);
    }
    void set(const packed_triggers &other)
    {
        for (size_t i = 0; i < words.size(); i++)
            words[i] |= other.words[i];
    }
    void andNot(const packed_triggers &a, const packed_triggers &b)
    {
        for (size_t i = 0; i < words.size(); i++)
            words[i] = a.words[i] & ~b.words[i];
    }

private:
    std::array<QData, (COUNT + 63) / 64> words = {};
};

// A lone flag is quickest as a plain bool. It is padded to a word, so the layout is the same.
template <> class packed_triggers<1>
{
public:
    bool &at(size_t /*index*/)
    {
        return is_set;
    }
    bool any() const
    {
        return is_set;
    }
    void clear()
    {
        is_set = false;
    }
    void set(const packed_triggers &other)
    {
        is_set |= other.is_set;
    }
    void andNot(const packed_triggers &a, const packed_triggers &b)
    {
        is_set = a.is_set && !b.is_set;
    }

private:
    alignas(QData) bool is_set = false;
    [[maybe_unused]] std::array<uint8_t, sizeof(QData) - 1> padding = {};
};

#endif
