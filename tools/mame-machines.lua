-- Runs inside MAME, for mame-machines.py. It feeds the CPU a loop that tries every strobe and reads K, BA and B,
-- closes each switch of the machine in turn, and prints what the CPU saw. LOOP and STROBES come from the script.
local machine = manager.machine
local cpu = machine.devices[":maincpu"]
local function register(name) return emu.item(cpu.items["0/m_" .. name]) end
local a, skip, r, r_pins = register("acc"), register("skip"), register("r"), register("r_out")
local strobe_register = not LOOP.strobes_by_r and register("w")

local switches = { { label = "rest" } }
for tag, port in pairs(machine.ioport.ports) do
  for bit = 0, 7 do
    local field = port:field(1 << bit)
    local named, name = pcall(function() return field.name end)
    if named and name ~= "???" then
      local label = table.concat({ "switch", tag, bit, machine.ioport:input_type_to_token(field.type, field.player), name }, "\t")
      switches[#switches + 1] = { field = field, label = label }
    end
  end
end

local function set(field, closed)
  if not field then return end
  if field.type_class == "config" or field.type_class == "dipswitch" then
    field.user_value = closed and field.defvalue ~ field.mask or field.defvalue
  else
    field:set_value(closed and 1 or 0)
  end
end

local turn, seen, chopped = 0, {}, false
local function pattern() return turn == 0 and 0 or 1 << turn - 1 end
local function note(name, value) seen[name .. turn] = value end

local steps = {
  strobe = function()
    turn = (turn + 1) % (STROBES + 1)
    if LOOP.strobes_by_r then return a:write(0, pattern() ~ 15) end
    a:write(0, 1)
    strobe_register:write(0, pattern() >> 1)
    return pattern() & 1 == 1 and 0x63 or 0x62
  end,
  k = function() note("k", a:read(0)) end,
  ba = function() note("ba", skip:read(0)) end,
  b = function() note("b", skip:read(0)) end,
}

TAP = cpu.spaces.program:install_read_tap(0, cpu.spaces.program.address_mask, "probe", function(address)
  if LOOP.has_r and r_pins:read(0) ~= (LOOP.strobes_by_r and r:read(0) ~ 15 or r:read(0) & 3) then chopped = true end
  local step = steps[LOOP.notes[address & 63]]
  return step and step() or nil
end)

local FRAMES_A_SWITCH = 6
local frame, out = 0, assert(io.open("probe.txt", "w"))
emu.register_frame_done(function()
  frame = frame + 1
  local index = frame // FRAMES_A_SWITCH
  if frame % FRAMES_A_SWITCH ~= 0 or index > #switches then return end

  local reads = {}
  for each = 0, STROBES do reads[each + 1] = ("%d,%d,%d"):format(seen["k" .. each], seen["ba" .. each], seen["b" .. each]) end
  out:write(switches[index].label, "\t", table.concat(reads, " "), "\n")
  set(switches[index].field, false)
  if index < #switches then return set(switches[index + 1].field, true) end
  out:write("chopped\t", tostring(chopped), "\n")
  out:close()
  machine:exit()
end)
