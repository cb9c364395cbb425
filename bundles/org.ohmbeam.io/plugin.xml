<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.ohmbeam.core.formats">
    <format class="org.ohmbeam.io.internal.table.DataTableFormat"/>
    <format class="org.ohmbeam.io.internal.table.ModelTableFormat"/>
    <format class="org.ohmbeam.io.internal.table.PointTableFormat"/>
    <format class="org.ohmbeam.io.internal.mare2dem.Mare2demFormat"/>
    <format class="org.ohmbeam.io.internal.mare2dem.Mare2demModelFormat"/>
    <format class="org.ohmbeam.io.internal.mare2dem.OccamModelFormat"/>
    <format class="org.ohmbeam.io.internal.mare2dem.Dipole1dFormat"/>
    <format class="org.ohmbeam.io.internal.emg3d.Emg3dFormat"/>
    <format class="org.ohmbeam.io.internal.modem.ModemDataFormat"/>
    <format class="org.ohmbeam.io.internal.modem.ModemModelFormat"/>
    <format class="org.ohmbeam.io.internal.mesh.UbcFormat"/>
    <format class="org.ohmbeam.io.internal.segy.SegyFormat"/>
    <format class="org.ohmbeam.io.internal.surface.XyzFormat"/>
    <format class="org.ohmbeam.io.internal.surface.ZmapFormat"/>
    <format class="org.ohmbeam.io.internal.surface.IrapFormat"/>
    <format class="org.ohmbeam.io.internal.log.LasFormat"/>
    <format class="org.ohmbeam.io.internal.mesh.VtkFormat"/>
  </extension>
</plugin>
