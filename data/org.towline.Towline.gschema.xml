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
    <key name="stack-charts" type="b">
      <default>false</default>
      <summary>Whether Compare puts one chart above the other</summary>
    </key>
    <key name="recent-files" type="as">
      <default>[]</default>
      <summary>URIs of the files last opened or saved, newest first</summary>
    </key>
  </schema>
</schemalist>
