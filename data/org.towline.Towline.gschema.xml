<?xml version="1.0" encoding="UTF-8"?>
<schemalist>
  <schema id="org.towline.Towline" path="/org/towline/Towline/">
    <key name="window-width" type="i">
      <default>1280</default>
      <summary>Width of the window</summary>
    </key>
    <key name="window-height" type="i">
      <default>800</default>
      <summary>Height of the window</summary>
    </key>
    <key name="window-maximized" type="b">
      <default>false</default>
      <summary>Whether the window is maximized</summary>
    </key>
    <key name="show-sidebar" type="b">
      <default>true</default>
      <summary>Whether the Plan view shows its sidebar</summary>
    </key>
    <key name="show-demand" type="b">
      <default>false</default>
      <summary>Whether the Plan view shows demand against tankers under its chart</summary>
    </key>
    <key name="show-slack" type="b">
      <default>false</default>
      <summary>Whether the Plan view shades jobs by the delay that they can absorb</summary>
    </key>
    <key name="stack-charts" type="b">
      <default>false</default>
      <summary>Whether Compare puts one chart above the other</summary>
    </key>
    <key name="compare-page" type="s">
      <default>''</default>
      <summary>The page of Compare that was last chosen, pair or best; empty to go by the scenario</summary>
    </key>
    <key name="left-method" type="s">
      <default>'partial'</default>
      <summary>Method on the first side of the pair in Compare</summary>
    </key>
    <key name="right-method" type="s">
      <default>'regenerate'</default>
      <summary>Method on the second side of the pair in Compare</summary>
    </key>
    <key name="recent-files" type="as">
      <default>[]</default>
      <summary>URIs of the files last opened or saved, newest first</summary>
    </key>
    <key name="usual-delays" type="(ddd)">
      <default>(-1, -1, -1)</default>
      <summary>What new scenarios expect: the share of receivers that run late, their mean delay and their warning in minutes; negative for none</summary>
    </key>
    <key name="export-document" type="u">
      <range min="0" max="4"/>
      <default>0</default>
      <summary>What is exported: the chart, the brief, cards, the report or a workbook</summary>
    </key>
    <key name="export-fit" type="b">
      <default>false</default>
      <summary>Whether an exported chart is fitted to one page</summary>
    </key>
    <key name="export-format" type="u">
      <range min="0" max="4"/>
      <default>0</default>
      <summary>Format of exports: PDF, PNG, SVG, XLSX or CSV</summary>
    </key>
    <key name="export-paper" type="u">
      <range min="0" max="2"/>
      <default>0</default>
      <summary>Paper of exports: A4, A3 or Letter</summary>
    </key>
    <key name="export-orientation" type="u">
      <range min="0" max="1"/>
      <default>0</default>
      <summary>Orientation of exports: landscape or portrait</summary>
    </key>
    <key name="export-width" type="s">
      <default>''</default>
      <summary>Width of a PNG in pixels; empty for as much as it needs</summary>
    </key>
    <key name="export-height" type="s">
      <default>''</default>
      <summary>Height of a PNG in pixels; empty for as much as it needs</summary>
    </key>
    <key name="export-changes" type="b">
      <default>true</default>
      <summary>Whether exports list the changes</summary>
    </key>
    <key name="export-order" type="b">
      <default>false</default>
      <summary>Whether exports list each tanker’s running order</summary>
    </key>
    <key name="readings" type="a{sa{ss}}">
      <default>{}</default>
      <summary>The answers about sheets, by a checksum of their titles</summary>
    </key>
  </schema>
</schemalist>
