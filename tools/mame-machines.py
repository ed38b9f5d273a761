#!/usr/bin/env python3
"""Writes the table of MAME's Sharp handhelds that the ROM set loader embeds.

    tools/mame-machines.py > src/Runtime/Devices/Mame/machines.json

Names, files and checksums come from `mame -listxml`. Wiring and mask options are measured: each machine runs a probing
program of ours, so no game's ROM is needed. $MAME names the binary if it is not on the path.
"""
import json
import os
import pathlib
import re
import shutil
import subprocess
import sys
import tempfile
from xml.etree import ElementTree

MAME = shutil.which(os.environ.get("MAME", "mame")) or "/usr/games/mame"
CHIPS = {"Sharp SM5A": "sm5a", "KB1013VK1-2": "kb1013vk12", "Sharp SM510": "sm510", "Sharp SM511": "sm511", "Sharp SM512": "sm512"}
BLANK_SVG = b'<svg xmlns="http://www.w3.org/2000/svg" width="4" height="4"><rect width="2" height="2"/></svg>'
RC, TB, JUMP_TO_STEP_0 = 0x66, 0x51, 0x80


def mame(*arguments, folder=None):
    environment = dict(os.environ, SDL_VIDEODRIVER="dummy", SDL_AUDIODRIVER="dummy")
    command = [MAME, "-noreadconfig", *arguments]
    return subprocess.run(command, cwd=folder, env=environment, check=False, capture_output=True, text=True, timeout=300).stdout


def probing_loop(chip):
    """The loop as (opcode, what the Lua side does when it is fetched), and its page, which is where reset goes."""
    if chip in ("sm5a", "kb1013vk12"):
        page, head = 0x3C0, [(0x01, "strobe"), (0x6A, None), (0x50, "k")]  # ATR, KTA, TAL
    elif chip == "sm510":
        page, head = 0xDC0, [(0x62, "strobe"), (0x61, None), (0x6A, None), (0x5E, "k")]  # WR, ATR, KTA, TAL
    else:
        page, head = 0xDC0, [(0x62, "strobe"), (0x6D, None), (0x50, None), (0x5E, "k")]  # WR, PTW, KTA, TAL
    return page, head + [(RC, "ba"), (TB, None), (RC, "b"), (JUMP_TO_STEP_0, None)]


def probe(name, chip, files):
    """Runs the machine, and returns the lines that mame-machines.lua wrote, split at tabs."""
    page, loop = probing_loop(chip)
    program, notes, step = bytearray(4096), [], 0
    for opcode, note in loop:
        program[page + step] = opcode
        if note:
            notes.append(f'[{step}] = "{note}"')
        step = step >> 1 | (0x20 if step & 3 in (0, 3) else 0)

    by_r = page == 0x3C0
    settings = (f"STROBES = {4 if by_r else 8}\nLOOP = {{ strobes_by_r = {str(by_r).lower()}, "
                f"has_r = {str(by_r or chip == 'sm510').lower()}, notes = {{ {', '.join(notes)} }} }}\n")
    with tempfile.TemporaryDirectory() as temporary:
        folder = pathlib.Path(temporary)
        (folder / name).mkdir()
        for file in files:
            content = BLANK_SVG.ljust(file["size"]) if file["role"].startswith("screen") else program[:file["size"]]
            (folder / name / file["name"]).write_bytes(content)
        (folder / "probe.lua").write_text(settings + pathlib.Path(__file__).with_suffix(".lua").read_text())
        mame(name, "-rompath", ".", "-video", "none", "-sound", "none", "-nothrottle", "-skip_gameinfo", "-noplugins",
             "-seconds_to_run", "30", "-joystick_contradictory", "-autoboot_script", "probe.lua", "-autoboot_delay", "0", folder=folder)
        lines = [line.split("\t") for line in (folder / "probe.txt").read_text().splitlines()]

    # MAME 0.251 can crash on its way out while a tap is installed, so the last line says whether the probe finished.
    if not lines or lines[-1][0] != "chopped":
        sys.exit(f"{name}: the probe did not finish")
    return lines


def files_of(machine):
    roles = {"maincpu": "program", "maincpu:melody": "melody"}
    return [{"role": roles.get(rom.get("region"), rom.get("region")), "name": rom.get("name"),
             "size": int(rom.get("size")), "crc": rom.get("crc")}
            for rom in machine.findall("rom") if rom.get("crc")]


def button_name(label):
    """'P1 Left Stick/Up' becomes LEFT_UP, and 'Power On/Start' POWER_ON_START."""
    if not label.isascii() and "(" in label:
        label = label[label.index("("):]
    for sign, word in {"+": "plus", "-": "minus", "×": "times", "÷": "divide", "=": "equals", ".": "point", "%": "percent"}.items():
        label = re.sub(rf"(^| ){re.escape(sign)}$", rf"\1{word}", label)
    label = re.sub(r"^P1 | Stick(?=/)|(?<=Button) ", "", label)
    name = "_".join(re.findall("[A-Z0-9]+", label.upper()))
    return "KEY" + name if name[0].isdigit() else name


def wiring_of(name, chip, lines):
    """The chip's options and the machine's buttons, from what each switch changed under each strobe."""
    def reads(line):
        return [tuple(map(int, read.split(","))) for read in line[-1].split()]

    # For each switch: its port, its kind, its label, and for each turn the bits of K that it raised. Turn 0 has no strobe.
    rest = reads(lines[0])
    switches = [(line[1][1:], line[3], line[4], [read[0] for read in reads(line)]) for line in lines[1:-1]]
    strobes = {int(port[3:]): next(turn for turn, k in enumerate(ks) if k) for port, _, _, ks in switches if port.startswith("IN.")}

    # A row with no key of its own is given the strobe that its place suggests.
    letter, first = ("R", 2) if chip in ("sm5a", "kb1013vk12") else ("S", 1)
    first = next((strobe - row for row, strobe in sorted(strobes.items()) if strobe), first)
    rows = [strobes.get(row, first + row) for row in range(max(strobes) + 1)]

    buttons = {}
    for port, kind, label, ks in switches:
        turns = [0] if ks[0] else [turn for turn, k in enumerate(ks) if k]
        rows += [turn for turn in turns if turn not in rows]  # a key on two strobes is two keys, pressed together
        pins = [f"ROW{rows.index(turn)}.K{bit + 1}" for turn in turns for bit in range(4) if ks[turn] >> bit & 1] or [port]
        if kind not in ("CONFIG", "DIPSWITCH"):
            buttons[button_name(label)] = " ".join(buttons.get(button_name(label), "").split() + pins)

    options = {"rows": ",".join(f"{letter}{strobe}" if strobe else "fixed" for strobe in rows)}
    options.update({pin: "low" for pin, level in zip(("ba", "b"), rest[0][1:]) if not level})
    if chip not in ("sm511", "sm512"):
        options["buzzer"] = "divider" if lines[-1][1] == "true" else "direct"
    return {"options": options, "buttons": dict(sorted(buttons.items()))}


def facts_of(machine):
    name, files = machine.get("name"), files_of(machine)
    cpu = machine.find("chip[@type='cpu']").get("name")
    facts = {"title": machine.findtext("description"), "chip": CHIPS.get(cpu, cpu.split()[-1].lower())}
    if machine.get("romof"):
        facts["parent"] = machine.get("romof")
    facts["files"] = {file["role"]: [file["name"], file["size"], file["crc"]] for file in files}
    return facts | wiring_of(name, CHIPS[cpu], probe(name, CHIPS[cpu], files)) if cpu in CHIPS else facts


def main():
    names = [line.split()[0] for line in mame("-listsource").splitlines() if "hh_sm510" in line]
    listing = ElementTree.fromstring(mame("-listxml", *names))
    machines = sorted((machine for machine in listing if machine.get("name") in names), key=lambda machine: machine.get("name"))
    rows = [f'"{machine.get("name")}": {json.dumps(facts_of(machine), ensure_ascii=False)}' for machine in machines]
    print(f'{{"format": 1, "mame": "{listing.get("build").split()[0]}", "machines": {{', ",\n".join(rows), "}}", sep="\n")


if __name__ == "__main__":
    main()
