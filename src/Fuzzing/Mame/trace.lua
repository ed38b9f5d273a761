-- Runs inside MAME and writes trace.txt in the format of docs/traces.md. JOB is put before it, and has:
--   chip, machine, columns   what the header says
--   stop                     the trace ends before the first instruction at or after this clock
--   changes                  { clock, port, mask, level } in order of time
--   two_bytes, segments      the opcodes that take an operand, and the names of the LCD's segments
local machine = manager.machine
local cpu = machine.devices[":maincpu"]
local out = assert(io.open("trace.txt", "w"))

local CLOCKS_A_SECOND, ATTOSECONDS_A_CLOCK = 32768, 30517578125000
local RC, TM_THROUGH_STEP_3F, BLINK_BIT, FRAMES_TO_SETTLE = 0x66, 0xFF, 0x4000, 6

local function now()
  local time = machine.time
  return time.seconds * CLOCKS_A_SECOND + time.attoseconds // ATTOSECONDS_A_CLOCK
end

local function item(name)
  return emu.item(cpu.items["0/m_" .. name] or error("the CPU saves nothing called m_" .. name))
end

local function cell(name, index)
  local saved = item(name)
  return function() return saved:read(index or 0) end
end

local function nibbles(name)
  local saved = item(name)
  return function()
    local value = 0
    for group = 0, saved.count - 1 do value = value << 4 | saved:read(group) end
    return value
  end
end

local has_display_latches = cpu.items["0/m_ox"] ~= nil
local saved_as = {
  a = "acc", st0 = "stack", sub = "rsub", mf = "mx", rout = "r_out", cpc = "clk_div",
  mel = "melody_rd", maddr = "melody_address", mstep = "melody_step_count", mcount = "melody_duty_count", mphase = "melody_duty_index",
}

local function reader(column)
  if column == "st1" then return cell("stack", 1) end
  if has_display_latches and (column == "w" or column == "wp") then return nibbles(column == "w" and "o" or "ox") end
  if column ~= "sbm" then return cell(saved_as[column] or column) end
  local mask = cell("bmask")
  return function() return mask() ~= 0 and 1 or 0 end
end

local readers = {}
for index, column in ipairs(JOB.columns) do readers[index] = reader(column) end
local pc, previous_pc, skip, clocks_a_cycle, divider = cell("pc"), cell("prev_pc"), cell("skip"), cell("clk_div"), item("div")
out:write(("# chip %s machine %s\n# clk pc op %s\n"):format(JOB.chip, JOB.machine, table.concat(JOB.columns, " ")))

local parked_divider, frames_parked = nil, 0
local function park()
  for row = 0, 7 do
    out:write("ram ", row, " ")
    for column = 0, 15 do out:write(("%X"):format(cpu.spaces.data:read_u8(row * 16 + column) & 15)) end
    out:write("\n")
  end
  parked_divider = divider:read(0) & BLINK_BIT
end

-- An opcode is read with the PC still on it. At step 3F the PC never moves, so there an operand looks the same.
local operand_is_due = false
local function is_opcode(address, byte)
  if operand_is_due then
    operand_is_due = false
    return false
  end
  if address ~= pc() or address ~= previous_pc() then return false end
  operand_is_due = address & 63 == 63 and JOB.two_bytes[byte] == true
    or address == 63 and byte == TM_THROUGH_STEP_3F and skip() == 0 and not has_display_latches
  return true
end

-- MAME's segments pass through a filter. While that settles, the CPU is fed an instruction that does not touch the glass.
TAP = cpu.spaces.program:install_read_tap(0, cpu.spaces.program.address_mask, "trace", function(address, byte)
  if not parked_divider and is_opcode(address, byte) then
    local clock = now() - clocks_a_cycle()
    local line = { ("%s%d %X %X"):format(clock >= JOB.stop and "end " or "", clock, address, byte) }
    for index, read in ipairs(readers) do line[index + 1] = ("%X"):format(read()) end
    out:write(table.concat(line, " "), "\n")
    if clock >= JOB.stop then park() end
  end
  if parked_divider then
    divider:write(0, parked_divider)
    return RC
  end
end)

local ports, levels = machine.ioport.ports, {}
for tag, port in pairs(ports) do levels[tag] = port:read() end

-- MAME moves its switches once a frame, so a second change of a port waits for the next frame.
local next_change = 1
emu.register_frame_done(function()
  local moved = {}
  while not parked_divider and JOB.changes[next_change] do
    local clock, tag, mask, level = table.unpack(JOB.changes[next_change])
    if clock > now() or moved[tag] then break end
    local field = ports[tag] and ports[tag]:field(mask)
    if field and field.type_class == "config" then
      field.user_value = level * mask
    elseif field then
      field:set_value(level * mask ~= field.defvalue & mask and 1 or 0)
    end
    moved[tag], next_change = true, next_change + 1
  end
end)

local function finish()
  out:write("# complete\n")
  out:close()
  os.exit(0)
end

emu.register_frame(function()
  for tag, port in pairs(ports) do
    local level = port:read()
    if level ~= levels[tag] then
      levels[tag] = level
      out:write(("in %d %s %X\n"):format(now(), tag:sub(2):gsub("IN%.", "row"):lower(), level))
    end
  end

  -- Standby ends within a second. A CPU that has not come by then is held in reset.
  if not parked_divider and now() > JOB.stop + 2 * CLOCKS_A_SECOND then finish() end
  frames_parked = frames_parked + (parked_divider and 1 or 0)
  if frames_parked <= FRAMES_TO_SETTLE then return end
  out:write("lcd")
  for _, name in ipairs(JOB.segments) do
    if machine.output:get_value(name) ~= 0 then out:write(" ", name) end
  end
  out:write("\n")
  finish()
end)
